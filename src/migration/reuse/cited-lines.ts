// A stored message may give a line, as `store.ts:12` or `line 12`, which an edit may have moved.

import type { ts } from 'ts-morph';
import { editBetween } from '../../edits/apply.js';
import { indexLines } from '../../edits/lines.js';
import { isJavaScript, pathOnDisk } from '../../files/paths.js';
import { groupBy } from '../../maps.js';

/** The line now of an earlier one. Undefined for one among the edited lines. */
type LineMap = (line: number) => number | undefined;

export class CitedLines {
  private readonly moves = new Map<string, LineMap>();
  private readonly namesakes: Map<string, string[]>;

  /** `oldTexts` has the earlier text of each edited file. */
  constructor(oldTexts: ReadonlyMap<string, string>, sources: readonly ts.SourceFile[]) {
    const files = sources.map(({ fileName }) => fileName);
    // A name with a space or a bracket is known by its last part.
    this.namesakes = groupBy(files, (file) =>
      pathOnDisk(file)
        .split(/[\s"(/]/)
        .at(-1)!,
    );
    for (const { fileName, text } of sources) {
      const old = oldTexts.get(fileName);
      if (old !== undefined) this.moves.set(fileName, lineMapBetween(old, text));
    }
  }

  /** A result for `file`, with the lines that it cites as they are now. Undefined where that cannot be told. */
  updated(stored: string, file: string): string | undefined {
    if (this.moves.size === 0) return stored;
    let isLost = [...stored.matchAll(/lines? (\d+)/g)].some(
      ([, line]) => this.now(file, Number(line)) !== Number(line),
    );
    const updated = stored.replace(/([^\s"(/]+):(\d+)/g, (cited, name: string, digits: string) => {
      const files = this.namesakes.get(name) ?? [];
      const lines = files.map((each) => this.now(each, Number(digits)));
      if (lines.every((line) => line === Number(digits))) return cited;
      // Only a name that no other file has, and no dependency's either, is sure to mean the edited one.
      isLost ||= files.length > 1 || isJavaScript(name) || lines[0] === undefined;
      return `${name}:${lines[0]}`;
    });
    return isLost ? undefined : updated;
  }

  private now(file: string, line: number): number | undefined {
    const move = this.moves.get(file);
    return move ? move(line) : line;
  }
}

function lineMapBetween(before: string, after: string): LineMap {
  const { start, end, text } = editBetween(before, after);
  const [old, current] = [indexLines(before), indexLines(after)];
  const [first, last] = [old.lineAt(start), old.lineAt(end)];
  const shift = current.lineAt(start + text.length) - last;
  return (line) => (line < first ? line : line > last ? line + shift : undefined);
}
