import type { Change, ImportNeed, NewFile } from '../../src/edits/change.js';
import { placeImport } from '../../src/edits/import-place.js';
import { FIRST, needImport } from '../../src/edits/imports.js';
import { indentAt } from '../../src/edits/lines.js';
import { lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';
import { groupBy, memoize, memoizeWeakly } from '../../src/maps.js';
import type { HelperCode, HelperPart, HelperUse, NewHelper, PrivateCopy } from './facts/types.js';
import { printHelper } from './helper-text.js';

const HEADER = '// Added by throws-migrate. The file is yours to move, rename or reformat.';

type Needs = Pick<Change, 'imports' | 'newFiles'>;

/** What a change in this file needs in order to call some of the helper's functions. */
export function helperNeedsIn(source: SourceText, helper: HelperUse): (parts: HelperPart[]) => Needs {
  const needsOf = memoize((part: HelperPart): Needs => {
    const { imported, local, present, source: from } = helper[part];
    if (present) return {};
    const names = [{ imported, local }];
    if (!('link' in from)) return { imports: [{ ...needCopy(source, helper, from), names }] };
    return {
      imports: [needImport(source, from.link, names)],
      newFiles: from.create && [fileOf(from.create)],
    };
  });
  return (parts) => {
    const needs = parts.map(needsOf);
    const files = new Map(needs.flatMap(({ newFiles = [] }) => newFiles).map((file) => [file.path, file]));
    const byModule = groupBy(
      needs.flatMap(({ imports = [] }) => imports),
      ({ specifier }) => specifier,
    );
    const imports = [...byModule.values()].map((all) => ({
      ...all[0]!,
      names: all.flatMap(({ names }) => names),
    }));
    // Absent rather than empty, which is how an unfinished review has stored them.
    return { imports: imports[0] && imports, newFiles: files.size > 0 ? [...files.values()] : undefined };
  };
}

function fileOf({ path, code, parts }: NewHelper): NewFile {
  return { path, text: textsOf(code)(parts.join()) };
}

/** Printed once, since that parses the sample. */
const textsOf = memoizeWeakly((code: HelperCode) =>
  memoize((parts: string) => {
    const text = `${HEADER}\n\n${printHelper(code, parts.split(',') as HelperPart[])}\n`;
    return text.replaceAll('\n', lineBreakAt(code.sample.text, 0));
  }),
);

/** The copy stands where an import would, and has only the functions that accepted changes call. */
function needCopy(source: SourceText, helper: HelperUse, { style, renames, after }: PrivateCopy): ImportNeed {
  const { text, path } = source;
  const { offset, side } = after === undefined ? placeImport(source) : { offset: after, side: 'below' };
  const code = { ...style, language: isJavaScript(path) ? 'js' : 'ts', sample: source } as const;
  const names = { ...renames, awaitable: helper.awaitable.local, unwrap: helper.unwrap.local };
  const print = (part: HelperPart): string => {
    const block = printHelper(code, [part], names);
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
    toEdits: (wanted) => [
      {
        start: offset,
        end: offset,
        text: wanted.map(({ imported }) => texts[imported]).join(''),
        order: FIRST,
      },
    ],
  };
}
