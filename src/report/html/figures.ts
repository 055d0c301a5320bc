import { markup, type Content, type Markup } from './markup.js';

/** One of the colours in the style sheet. */
export type Tone = 'bad' | 'warn' | 'info' | 'good' | 'calm' | 'firm' | 'plain';

export interface Share {
  tone: Tone;
  amount: number;
  label: string;
}

/** A stacked bar. */
export function bar(shares: readonly Share[]): Markup {
  const shown = shares.filter(({ amount }) => amount > 0);
  const words = shown.map(({ amount, label }) => `${amount} ${label}`).join(', ') || 'none';
  const parts = shown.map(
    ({ tone, amount }) => markup`<i class="${tone}" style="flex:${String(amount)}"></i>`,
  );
  return markup`<span class="bar" role="img" aria-label="${words}" title="${words}">${parts}</span>`;
}

export interface Tile {
  tone: Tone;
  figure: Content;
  label: string;
  detail?: Content;
  /** The id of the section that it leads to. */
  target?: string;
}

export function tiles(all: readonly Tile[]): Markup {
  const items = all.map(({ tone, figure, label, detail, target }) => {
    const inside = markup`<b>${figure}</b> <span>${label}</span> ${detail && markup`<small>${detail}</small>`}`;
    return target
      ? markup`<a class="${tone}" href="#${target}">${inside}</a>`
      : markup`<div class="${tone}">${inside}</div>`;
  });
  return markup`<div class="tiles">${items}</div>`;
}

/** Rounded down, so that 100% means all. */
export function percentage(part: number, whole: number): string {
  return whole === 0 ? '–' : `${Math.floor((100 * part) / whole)}%`;
}
