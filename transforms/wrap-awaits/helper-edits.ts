import type { ImportNeed, NewFile } from '../../src/edits/change.js';
import { placeImport } from '../../src/edits/import-place.js';
import { FIRST, needImport } from '../../src/edits/imports.js';
import { indentAt } from '../../src/edits/lines.js';
import { lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';
import { memoizeWeakly } from '../../src/maps.js';
import type { HelperUse, NewHelper, PrivateCopy } from './facts/types.js';
import { printHelper, type HelperPart } from './helper-text.js';

const HEADER = '// Added by throws-migrate. The file is yours to move, rename or reformat.';

export const helperFileOf = memoizeWeakly((helper: NewHelper): NewFile => {
  const text = `${HEADER}\n\n${printHelper(helper, ['awaitable', 'unwrap'])}\n`;
  return { path: helper.path, text: text.replaceAll('\n', lineBreakAt(helper.sample.text, 0)) };
});

/** How the file comes by the helper's functions, with no names chosen yet. */
export function needHelper(source: SourceText, helper: HelperUse): ImportNeed {
  return 'specifier' in helper.source
    ? needImport(source, helper.source, [])
    : needCopy(source, helper, helper.source);
}

/** The copy stands where an import would, and has only the functions that accepted changes call. */
function needCopy(
  source: SourceText,
  helper: HelperUse,
  { resultType, isPlain, isBrief, shadowed, after }: PrivateCopy,
): ImportNeed {
  const { text, path } = source;
  const { offset, side } = after === undefined ? placeImport(source) : { offset: after, side: 'below' };
  const code = {
    language: isJavaScript(path) ? 'js' : 'ts',
    sample: source,
    braces: helper.braces,
    isPlain,
    isBrief,
  } as const;
  const renames = {
    ...Object.fromEntries(shadowed.map((name) => [name, `globalThis.${name}`])),
    awaitable: helper.awaitable.local,
    unwrap: helper.unwrap.local,
    Result: resultType,
  };
  const print = (part: HelperPart): string => {
    const block = printHelper(code, [part], renames);
    const indented = (side === 'below' ? `\n\n${block}` : `${block}\n\n`).replace(
      /\n(?!\n)/g,
      `\n${indentAt(text, offset)}`,
    );
    return indented.replaceAll('\n', lineBreakAt(text, offset));
  };
  const texts: Record<string, string> = { awaitable: print('awaitable'), unwrap: print('unwrap') };
  return {
    specifier: '',
    names: [],
    toEdits: (names) => [
      {
        start: offset,
        end: offset,
        text: names.map(({ imported }) => texts[imported]).join(''),
        order: FIRST,
      },
    ],
  };
}
