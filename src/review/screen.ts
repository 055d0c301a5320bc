import type { Colors } from '../report/style.js';
import { KEYS } from './keys.js';
import type { Page } from './page.js';

export interface Terminal {
  rows: number;
  columns: number;
  /** Breaks a coloured line into rows. */
  wrap(line: string, width: number, options: { wordWrap: boolean }): string[];
  colors: Colors;
}

export interface Screen {
  text: string;
  /** The first line of the body that is in view. */
  top: number;
  linesInView: number;
}

const MIN_BODY_ROWS = 3;
const CONTINUATION = '  ↪ ';

/** A prompt is redrawn in place, so it must be no taller than the terminal. */
export function layOut(page: Page, footLines: string[], wantedTop: number, terminal: Terminal): Screen {
  const wrap = (line: string): string[] => terminal.wrap(line, terminal.columns, { wordWrap: true });
  const head = [...page.head.flatMap(wrap), ''];
  const foot = footLines.flatMap(wrap);
  // One row is for the scroll hint, and one for the cursor.
  const room = Math.max(MIN_BODY_ROWS, terminal.rows - head.length - foot.length - 2);

  const lastTop = page.body.length - fit(page.body.toReversed(), room, terminal).lines;
  const top = Math.max(0, Math.min(wantedTop, lastTop));
  const { rows, lines } = fit(page.body.slice(top), room, terminal);
  const hint =
    lastTop > 0
      ? `Lines ${top + 1}-${top + lines} of ${page.body.length}. Scroll with ↑ ↓, space and b.`
      : '';
  return { text: [...head, ...rows, terminal.colors.dim(hint), ...foot].join('\n'), top, linesInView: lines };
}

/** Takes whole lines while they fit. Only a line that alone is too tall is cut. */
function fit(body: string[], room: number, terminal: Terminal): { rows: string[]; lines: number } {
  const rows: string[] = [];
  let lines = 0;
  for (const line of body) {
    const wrapped = wrapCode(line, terminal);
    if (lines > 0 && rows.length + wrapped.length > room) break;
    rows.push(...(wrapped.length > room ? [...wrapped.slice(0, room - 1), '…'] : wrapped));
    lines++;
  }
  return { rows, lines };
}

/** Marks the rows that continue a line, so that they do not read as code of their own. */
function wrapCode(line: string, { wrap, columns, colors }: Terminal): string[] {
  if (wrap(line, columns, { wordWrap: false }).length === 1) return [line];
  const rows = wrap(line, columns - CONTINUATION.length, { wordWrap: false });
  return rows.map((row, index) => (index === 0 ? row : colors.dim(CONTINUATION) + row));
}

export function help({ bold, blue }: Colors): string[] {
  return KEYS.map(([key, meaning]) => `${bold(blue(key.padEnd(7)))} ${meaning}`);
}

export function keyHints(isGroup: boolean, { bold, blue }: Colors): string[] {
  const rows = isGroup
    ? [
        'y accept, n reject, s skip, o open the group, A accept all safe',
        'D skip all, k back, q write and quit, ? help',
      ]
    : [
        'y accept, n reject, s skip, a accept file, d skip file, A accept all safe',
        'D skip all, k back, e edit, q write and quit, ? help',
      ];
  return rows.map((row) =>
    row
      .split(', ')
      .map((hint) => bold(blue(hint.charAt(0))) + hint.slice(1))
      .join('  '),
  );
}
