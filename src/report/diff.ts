import { structuredPatch } from 'diff';
import { filesWithConvertedLineEnds } from '../files/git.js';
import type { PlannedFile } from '../migration/plan.js';
import { relative } from '../files/paths.js';
import { forTerminal } from './escape.js';
import type { Colors } from './style.js';

/**
 * A patch for `git apply`, with paths relative to `base`. It is made of the files' bytes, not their text,
 * so that BOMs, line ends and code pages come through. Where git converts line ends, the patch has git's own.
 */
export function gitPatch(files: readonly PlannedFile[], base: string): Buffer {
  const converted = filesWithConvertedLineEnds(base);
  const lines = files.flatMap(({ path, before, after }) => {
    const isConverted = before ? converted.has(relative(base, path)) : converted.size > 0;
    const stored = (bytes: Buffer): string =>
      bytes.toString('latin1').replaceAll('\r\n', isConverted ? '\n' : '\r\n');
    const [from, to] = ['a', 'b'].map((side) => gitPath(`${side}/${relative(base, path)}`));
    return [
      `diff --git ${from} ${to}`,
      ...(before ? [`--- ${from}`] : ['new file mode 100644', '--- /dev/null']),
      `+++ ${to}`,
      ...hunkLines(before ? stored(before.bytes) : '', stored(after.bytes)),
    ];
  });
  return Buffer.from(lines.map((line) => `${line}\n`).join(''), 'latin1');
}

/** One file's diff for a person to read. */
export function readableDiff({ path, before, after }: PlannedFile, cwd: string, colors: Colors): string[] {
  const name = forTerminal(relative(cwd, path));
  const paints: Record<string, Colors['red']> = { '+': colors.green, '-': colors.red, '@': colors.cyan };
  const body = hunkLines(before?.text ?? '', after.text).map((line) => {
    const shown = forTerminal(line.replace(/\r$/, ''));
    return paints[line.charAt(0)]?.(shown) ?? shown;
  });
  return [colors.bold(`--- ${before ? name : '/dev/null'}`), colors.bold(`+++ ${name}`), ...body];
}

function hunkLines(before: string, after: string): string[] {
  // An empty range is named by the line before it.
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`;
  return structuredPatch('', '', before, after, '', '', { context: 3 }).hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
}

/** Quoted as in C, byte by byte, where the name is anything but plain. */
function gitPath(name: string): string {
  const bytes = Buffer.from(name).toString('latin1');
  if (!/[^!-~]|["\\]/.test(bytes)) return bytes;
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${bytes.replace(/[^ -~]|["\\]/g, octal)}"`;
}
