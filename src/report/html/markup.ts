import { escapeInvisible } from '../../edits/escape.js';

/** HTML that is safe to put in a page. Everything else that goes into `markup` is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose values stay text, between tags and in quoted attributes. Its own line breaks and indentation go. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, at) => part.replace(/\n\s*/g, '') + sourceOf(values[at])).join(''));
}

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  if (typeof content === 'number') return content.toLocaleString('en-US');
  return escapeInvisible(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A message, with what it has between backticks set as code. */
export function prose(text: string): Content {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? markup`<code>${part}</code>` : part));
}
