import path from 'node:path';
import { memoize } from '../maps.js';
import { perSnapshot } from '../project/package-scope.js';
import type { Snapshot } from '../project/snapshot.js';
import { lintConfigOf, lintConfigTexts } from './lint-configs.js';

/** What the project's ESLint asks of new text, as far as the text of its config shows. */
export interface LintRules {
  tsdoc: boolean;
  /** eslint-plugin-jsdoc, whose parser may not know all of TypeScript's types. */
  jsdoc: boolean;
  docRules: DocRules;
  /** `jsdoc/no-undefined-types` */
  namesMustResolve: boolean;
  /** It knows globals beyond those of ECMAScript, such as `DOMException`. */
  hasGlobals: boolean;
  /** `max-len`, where it counts comments. */
  commentWidth?: number;
  /** A blank line must part the imports of packages, of aliases and of relative paths. */
  spacesImportGroups: boolean;
  /** Among those groups, `../a` and `./b` are two. */
  partsParents: boolean;
  /** Core `sort-imports`. */
  nameOrder?: NameOrder;
}

/** What a whole doc comment must have. Undefined where no rule that the config names says. */
export interface DocRules {
  /** `@param {T} a`, in TypeScript too. */
  types?: boolean;
  typesByPreset: boolean;
  hyphen?: boolean;
  /** Between the summary and the tags. */
  blankLine?: boolean;
  throws: boolean;
  templates: boolean;
}

export interface NameOrder {
  ignoreCase: boolean;
  /** The order of `none`, `all`, `multiple` and `single`. Empty where only the names within an import are sorted. */
  syntaxes: string[];
}

export const lintRulesFor = (file: string, snapshot: Snapshot): LintRules =>
  rulesByFolder(snapshot)(path.posix.dirname(file));

const rulesByFolder = perSnapshot((snapshot) => {
  const rulesIn = memoize((config: string) => readRules(lintConfigTexts(config, snapshot)));
  return memoize((folder: string) => rulesIn(lintConfigOf(`${folder}/index.js`, snapshot)));
});

/** `specialRule` is how eslint-config-prettier spells it. */
const OFF = /^[[-]?\s*['"]?(?:off|0|specialRule)\b/i;

/** What follows a rule's name: false where it is off, undefined where it is not named. */
function settingIn(config: string, rule: string): string | false | undefined {
  const pattern = new RegExp(
    String.raw`(?<![\w-])${rule}['"]?\s*:\s*(\[(?:\[[^\]]*\]|[^\]])*|[^,\n}]*)`,
    'g',
  );
  const settings = [...config.matchAll(pattern)];
  const on = settings.find(([, setting = '']) => !OFF.test(setting));
  return settings.length === 0 ? undefined : (on?.[1] ?? false);
}

/** Of the texts that name a rule, the first decides. */
function readRules(texts: readonly string[]): LintRules {
  const config = texts.join('\n');
  const settingOf = (rule: string): string | false | undefined =>
    texts.map((text) => settingIn(text, rule)).find((setting) => setting !== undefined);
  const jsdoc = /(?<!valid-|require-)jsdoc/.test(config) || !!settingOf('valid-jsdoc');
  const hasJsDocPreset =
    jsdoc && /(?:flat\/|jsdoc\/|jsdoc\.configs\W+)recommended(?:-error)?(?![\w-])/.test(config);
  const maxLength =
    settingOf('max-len') ?? (/airbnb/.test(config) && !/prettier/.test(config) ? '100' : false);
  const width =
    maxLength &&
    !/ignoreComments\W+true/.test(maxLength) &&
    (/comments\W+(\d+)/.exec(maxLength) ?? /(\d{2,})/.exec(maxLength) ?? []);
  const wantsNewlines = /newlines-between['"]?\s*:\s*['"]?always/.test(config);
  return {
    tsdoc: !!(settingOf('tsdoc/syntax') ?? /eslint-plugin-tsdoc/.test(texts[0] ?? '')),
    jsdoc,
    docRules: docRulesOf(settingOf, hasJsDocPreset),
    namesMustResolve: !!(settingOf('no-undefined-types') ?? hasJsDocPreset),
    hasGlobals: /\b(?:globals|env)\b/.test(config),
    commentWidth: width ? Number(width[1] ?? 80) : undefined,
    spacesImportGroups: wantsNewlines || /simple-import-sort/.test(config),
    nameOrder: nameOrderOf(settingOf('(?<!/)sort-imports')),
    partsParents:
      wantsNewlines &&
      !/\[\s*['"](?:parent|sibling|internal)['"],[^\]]*['"](?:parent|sibling)['"]/.test(config),
  };
}

function docRulesOf(settingOf: (rule: string) => string | false | undefined, hasPreset: boolean): DocRules {
  const hyphen = settingOf('require-hyphen-before-param-description');
  const needsTypes = ['require-param-type', 'require-returns-type', 'valid-jsdoc'].some(settingOf);
  const startLines = /startLines\W+(\d)/.exec(settingOf('tag-lines') || '')?.[1];
  return {
    types: settingOf('jsdoc/no-types') ? false : needsTypes || undefined,
    typesByPreset: hasPreset && settingOf('require-param-type') !== false,
    hyphen: hyphen ? !/^[^{]*never/.test(hyphen) : undefined,
    blankLine: startLines === undefined ? undefined : startLines !== '0',
    throws: !!settingOf('jsdoc/require-throws'),
    templates: !!settingOf('require-template'),
  };
}

function nameOrderOf(setting: string | false | undefined): NameOrder | undefined {
  if (!setting) return undefined;
  const listed = /memberSyntaxSortOrder[^]*/.exec(setting)?.[0].match(/\b(?:none|all|multiple|single)\b/g);
  const syntaxes = listed ?? ['none', 'all', 'multiple', 'single'];
  return {
    ignoreCase: /ignoreCase\W+true/.test(setting),
    syntaxes: /ignoreDeclarationSort\W+true/.test(setting) ? [] : [...syntaxes],
  };
}
