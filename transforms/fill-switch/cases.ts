import type { Label } from './facts/labels.js';
import type { SwitchFacts } from './facts/switches.js';
import type { Options } from '../../src/config/options.js';
import { printString } from '../../src/edits/print.js';
import type { Quote, Style } from '../../src/edits/style.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function printLabel(label: Label, quote: Quote): string {
  if ('path' in label) {
    const [root, ...members] = label.path;
    const reads = members.map((name) =>
      IDENTIFIER.test(name) ? `.${name}` : `[${printString(name, quote)}]`,
    );
    return root + reads.join('');
  }
  if (typeof label.value === 'string') return printString(label.value, quote);
  return typeof label.value === 'bigint' ? `${label.value}n` : String(label.value);
}

export function printCase(label: Label, quote: Quote): string {
  return `case ${printLabel(label, quote)}:`;
}

/** The lines of the new clauses, indented relative to a `case`. */
export function printClauses(facts: SwitchFacts, options: Options, style: Style): string[] {
  const clauses = facts.labels.map((label) => ({
    head: printCase(label, style.quote),
    // The other quote needs no escape inside the message.
    name: printLabel(label, style.quote === '"' ? "'" : '"'),
  }));
  if (facts.addsDefault) clauses.push({ head: 'default:', name: 'default' });

  if (options.switchBody === 'todo') {
    const subject = clauses.length === 1 ? 'this case' : 'these cases';
    return [
      ...clauses.map(({ head }) => head),
      `${style.indent}// TODO(throws-migrate): handle ${subject}`,
      `${style.indent}break${style.semicolon}`,
    ];
  }
  const error = facts.isErrorShadowed ? 'globalThis.Error' : 'Error';
  return clauses.flatMap(({ head, name }) => {
    const message = printString(`Not implemented yet: ${name} case`, style.quote);
    return [head, `${style.indent}throw new ${error}(${message})${style.semicolon}`];
  });
}
