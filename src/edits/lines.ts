/** The line terminators of ECMAScript, so that lines count as they do in TypeScript and ESLint. */
const LINE_BREAKS = /\r\n|[\n\r\u2028\u2029]/g;

export interface Lines {
  /** The line, counted from 1, that holds an offset. */
  lineAt(offset: number): number;
  /** The offset at which a line starts; the text's length for a line past the last. */
  startOf(line: number): number;
}

export function indexLines(text: string): Lines {
  const starts = [0];
  for (const match of text.matchAll(LINE_BREAKS)) starts.push(match.index + match[0].length);
  const startOf = (line: number): number => starts[line - 1] ?? text.length;

  function lineAt(offset: number): number {
    let low = 1;
    let high = starts.length;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  return { lineAt, startOf };
}

export function hasLineBreak(text: string): boolean {
  return /[\n\r\u2028\u2029]/.test(text);
}

/** The start of the line that holds an offset. */
export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !hasLineBreak(text.charAt(start - 1))) start--;
  return start;
}

/** The end of the line that holds an offset, before its line break. */
export function lineEndAt(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && !hasLineBreak(text.charAt(end))) end++;
  return end;
}

/** The white space that opens the line that holds an offset. */
export function indentAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  let end = start;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return text.slice(start, end);
}

/** Whether only white space comes before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStartAt(text, offset), offset).trim() === '';
}
