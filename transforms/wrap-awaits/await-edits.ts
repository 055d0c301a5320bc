import type { AwaitSite, HelperUse, StatementForm } from './facts/types.js';
import type { Edit } from '../../src/edits/change.js';
import type { SourceText } from '../../src/edits/transform.js';
import { isJavaScript } from '../../src/files/paths.js';
import { errorCheckOf, type ErrorCheck } from './error-check.js';

/** The operand always stays where it is, so the changes to awaits within it never overlap these. */
export function editsToWrap(source: SourceText, site: AwaitSite, helper: HelperUse): Edit[] {
  const { statement } = site;
  const outer = statement
    ? statementEdits(source.text, site, statement, helper, errorCheckOf(source, site, statement, helper))
    : inlineEdits(source, site, helper);
  return [...callEdits(source.text, site, helper), ...outer];
}

/** At one offset, outer awaits open first and close last, and everything closes before anything opens. */
function open(site: AwaitSite, start: number, text: string, end = start): Edit {
  return { start, end, text, order: site.start + 1 };
}

function close(site: AwaitSite, start: number, text: string, end = start): Edit {
  return { start, end, text, order: -site.start - 1 };
}

/** `await x` to `await awaitable(x)`. Comments after the keyword stay with the operand. */
function callEdits(text: string, site: AwaitSite, helper: HelperUse): Edit[] {
  const { operand, operandIsGrouped, typeArgument, needsPromise } = site;
  const callees = [
    helper.awaitable.local + (typeArgument ? `<${typeArgument}>` : ''),
    ...(needsPromise ? ['Promise.resolve'] : []),
  ];
  const afterKeyword = site.start + 'await'.length;
  const gap = /^\s*/.exec(text.slice(afterKeyword, operand.start))?.[0] ?? '';
  const opening = (gap ? '' : ' ') + callees.join('(') + (operandIsGrouped ? '' : '(');
  const closing = ')'.repeat(callees.length - Number(operandIsGrouped));
  return [
    open(site, afterKeyword + gap.length, opening),
    ...(closing ? [close(site, operand.end, closing)] : []),
  ];
}

function inlineEdits({ path, text }: SourceText, site: AwaitSite, { unwrap }: HelperUse): Edit[] {
  const { start, end, isGrouped, annotation, cast } = site;
  const annotating = annotation ? [open(site, annotation.at, `: ${annotation.type}`)] : [];
  if (isGrouped && !cast)
    return [...annotating, open(site, start - 1, spaceAt(text, start - 1) + unwrap.local)];

  let [before, after] = ['', ''];
  if (cast) [before, after] = isJavaScript(path) ? [`/** @type {${cast}} */ (`, ')'] : ['', ` as ${cast}`];
  return [...annotating, open(site, start, `${before}${unwrap.local}(`), close(site, end, `)${after}`)];
}

function statementEdits(
  text: string,
  site: AwaitSite,
  statement: StatementForm,
  { errorFirst }: HelperUse,
  errorCheck: ErrorCheck,
): Edit[] {
  const result = statement.kind === 'discard' ? '' : statement.result;
  const tuple = `[${errorFirst ? [statement.error, result].filter(Boolean).join(', ') : `${result}, ${statement.error}`}]`;
  if (statement.kind === 'bind') {
    return [open(site, statement.binding.start, tuple, statement.binding.end), ...errorCheck.checkAfter()];
  }
  if (statement.kind === 'discard') {
    return [open(site, site.start, `const ${tuple} = `), ...errorCheck.checkAfter()];
  }

  const [start, end] = site.isGrouped ? [site.start - 1, site.end + 1] : [site.start, site.end];
  const movedEnd = statement.key ?? start;
  const { at = movedEnd, type } = site.annotation ?? {};
  const moved = text.slice(statement.start, at) + (type ? `: ${type}` : '') + text.slice(at, movedEnd);
  const value = spaceAt(text, start) + result + (site.assertNonNull ? '!' : '');
  const remainder = moved.replace(/=\s*\n\s*$/, '= ') + value;
  return [
    open(site, errorCheck.start, `const ${tuple} = `, site.start),
    close(site, site.end, errorCheck.checkBefore(remainder), end),
  ];
}

/** `return(await x)` needs a space once its parenthesis goes. */
function spaceAt(text: string, offset: number): string {
  return /\w/.test(text.charAt(offset - 1)) ? ' ' : '';
}
