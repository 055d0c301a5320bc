import j from 'jscodeshift';
import type { Options } from '../../src/config/options.js';
import { printInline, printLines } from '../../src/edits/print.js';
import type { Style } from '../../src/edits/style.js';
import type { Label } from './facts/labels.js';
import type { SwitchFacts } from './facts/switches.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

type LabelValue = j.Identifier | j.MemberExpression | j.Literal | j.BigIntLiteral;

function buildLabel(label: Label): LabelValue {
  if ('path' in label) {
    const [root = '', ...members] = label.path;
    const read = (object: LabelValue, name: string): LabelValue =>
      IDENTIFIER.test(name)
        ? j.memberExpression(object, j.identifier(name))
        : j.memberExpression(object, j.stringLiteral(name), true);
    return members.reduce(read, j.identifier(root));
  }
  const { value } = label;
  if (typeof value === 'bigint') return j.bigIntLiteral(String(value));
  return value === undefined ? j.identifier('undefined') : j.literal(value);
}

export const printLabel = (label: Label, style: Style): string => printInline(buildLabel(label), style);
export const printCase = (label: Label, style: Style): string =>
  printInline(j.switchCase(buildLabel(label), []), style);

/** The lines of the new clauses, indented relative to a `case`. */
export function printClauses(facts: SwitchFacts, options: Options, style: Style): string[] {
  const tests = [...facts.labels.map(buildLabel), ...(facts.addsDefault ? [null] : [])];
  const todo = j.commentLine(
    ` TODO(throws-migrate): handle ${tests.length === 1 ? 'this case' : 'these cases'}`,
  );
  const error = j.identifier(facts.isErrorShadowed ? 'globalThis.Error' : 'Error');

  function bodyOf(test: LabelValue | null): (j.BreakStatement | j.ThrowStatement)[] {
    if (options.switchBody === 'todo')
      return test === tests.at(-1) ? [j.breakStatement.from({ comments: [todo] })] : [];
    // The other quote needs no escape inside the message.
    const name = test ? printInline(test, { ...style, quote: style.quote === '"' ? "'" : '"' }) : 'default';
    return [j.throwStatement(j.newExpression(error, [j.stringLiteral(`Not implemented yet: ${name} case`)]))];
  }
  return tests.flatMap((test) => printLines(j.switchCase(test, bodyOf(test)), style));
}
