import type { ts } from 'ts-morph';
import { lintRulesFor } from '../../../src/edits/lint-rules.js';
import { isJavaScript } from '../../../src/files/paths.js';
import { hasTypeScriptBefore, perSnapshot } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { alwaysUsesBraces } from './braces.js';
import { isTypeChecked } from './syntax.js';
import type { HelperDocs, HelperStyle } from './types.js';

/** The style of a helper for these files, of which there is at least one. */
export function helperStyleFor(users: readonly ts.SourceFile[], snapshot: Snapshot): HelperStyle {
  const typed = users.find(({ fileName }) => !isJavaScript(fileName));
  const docs = helperDocsOf((typed ?? users[0]!).fileName, snapshot);
  const isChecked = users.some((file) => isTypeChecked(file, snapshot.program));
  return {
    braces: alwaysUsesBraces(snapshot),
    docs,
    isChecked,
    // In JavaScript that no compiler checks, the full type is only clutter, and a JSDoc lint may refuse it.
    isPlain: !typed && (!isChecked || docs.areLinted),
    lacksNoInfer: hasTypeScriptBefore([5, 4], snapshot),
  };
}

/** A rule that the config names decides; else the project's own comments, which pass its lint, whatever that is. */
function helperDocsOf(file: string, snapshot: Snapshot): HelperDocs {
  const { jsdoc, tsdoc, docRules } = lintRulesFor(file, snapshot);
  const habits = habitsOf(snapshot);
  return {
    areLinted: jsdoc,
    hasTypes: !tsdoc && (docRules.types ?? habits.hasTypes ?? docRules.typesByPreset),
    hasHyphen: tsdoc || (docRules.hyphen ?? habits.hasHyphen ?? !isJavaScript(file)),
    hasBlankLine: docRules.blankLine ?? habits.hasBlankLine ?? false,
    returnsTag: habits.saysReturn ? '@return' : '@returns',
    needsThrows: docRules.throws,
    needsTemplates: docRules.templates,
  };
}

const habitsOf = perSnapshot(({ sources }) => {
  const texts = sources.filter(({ text }) => text.includes('@param'));
  const count = (pattern: RegExp, files: readonly ts.SourceFile[]): number =>
    files.reduce((sum, { text }) => sum + (text.match(pattern)?.length ?? 0), 0);
  /** Undefined where neither is ever written. */
  const prefers = (one: RegExp, other: RegExp, files = texts): boolean | undefined => {
    const [ones, others] = [count(one, files), count(other, files)];
    return ones + others === 0 ? undefined : ones > others;
  };
  return {
    hasTypes: prefers(
      /@param +\{/g,
      /@param +[^{\s]/g,
      texts.filter(({ fileName }) => !isJavaScript(fileName)),
    ),
    hasHyphen: prefers(/@param +(?:\{.*\} +)?[^{\s]+ +- /g, /@param +(?:\{.*\} +)?[^{\s]+ +\w/g),
    hasBlankLine: prefers(/^\s*\*\s*\n\s*\* @param/gm, /^\s*\* [^@\n]+\n\s*\* @param/gm),
    saysReturn: prefers(/@return\b/g, /@returns\b/g),
  };
});
