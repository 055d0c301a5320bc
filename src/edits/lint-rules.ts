import path from 'node:path';
import { memoize } from '../maps.js';
import { nearestFile, packageScopeOf, perSnapshot } from '../project/package-scope.js';
import type { Snapshot } from '../project/snapshot.js';

/** What the project's ESLint asks of new text. The config is searched as text, since running it would run the project's code. */
export interface LintRules {
  tsdoc: boolean;
  /** eslint-plugin-jsdoc, whose parser may not know all of TypeScript's types. */
  jsdoc: boolean;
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
}

const CONFIG_NAMES = [
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`),
  ...['.js', '.cjs', '.json', '.yaml', '.yml', ''].map((extension) => `.eslintrc${extension}`),
];

export const lintRulesFor = (file: string, snapshot: Snapshot): LintRules =>
  rulesByFolder(snapshot)(path.posix.dirname(file));

const rulesByFolder = perSnapshot((snapshot) => {
  const rulesIn = memoize((config: string) => {
    const text = snapshot.files.readFile(config) ?? '';
    return readRules(config.endsWith('package.json') ? (/"eslintConfig"[^]*/.exec(text)?.[0] ?? '') : text);
  });
  return memoize((folder: string) => {
    const file = `${folder}/index.js`;
    return rulesIn(
      nearestFile(file, CONFIG_NAMES, snapshot) ?? `${packageScopeOf(file, snapshot).folder}/package.json`,
    );
  });
});

function readRules(text: string): LintRules {
  const config = text.replace(/^\s*(?:\/\/|#).*/gm, '');
  /** What follows a rule's name: false where it is off, undefined where it is not named. */
  const settingOf = (rule: string): string | false | undefined => {
    const settings = [
      ...config.matchAll(new RegExp(String.raw`${rule}['"]?\s*:\s*(\[[^\]]*|[^,\n}]*)`, 'g')),
    ];
    const on = settings.find(([, setting = '']) => !/^\[?\s*['"]?(?:off|0)\b/.test(setting));
    return settings.length === 0 ? undefined : (on?.[1] ?? false);
  };
  const jsdoc = /jsdoc/.test(config);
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
    tsdoc: !!(settingOf('tsdoc/syntax') ?? /eslint-plugin-tsdoc/.test(config)),
    jsdoc,
    namesMustResolve: !!(settingOf('no-undefined-types') ?? hasJsDocPreset),
    hasGlobals: /\b(?:globals|env)\b/.test(config),
    commentWidth: width ? Number(width[1] ?? 80) : undefined,
    spacesImportGroups: wantsNewlines || /simple-import-sort/.test(config),
    partsParents:
      wantsNewlines &&
      !/\[\s*['"](?:parent|sibling|internal)['"],[^\]]*['"](?:parent|sibling)['"]/.test(config),
  };
}
