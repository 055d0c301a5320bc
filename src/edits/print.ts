import j from 'jscodeshift';
import { escapeInvisible } from './escape.js';
import type { Quote } from './style.js';

/** A string literal with this value. */
export function printString(value: string, quote: Quote): string {
  return escapeInvisible(j(j.stringLiteral(value)).toSource({ quote: quote === "'" ? 'single' : 'double' }));
}
