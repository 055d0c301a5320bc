import j from 'jscodeshift';
import type { AwaitSite, HelperUse, StatementForm } from './facts/types.js';
import type { Edit } from '../../src/edits/change.js';
import { mentionsLeadingDirective } from '../../src/edits/directives.js';
import { indentAt, startsLine } from '../../src/edits/lines.js';
import { printInline, printLines } from '../../src/edits/print.js';
import { endOfTrailingComments, needsSemicolonAt, visibleEndOf } from '../../src/edits/statement-bounds.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';

/** Where and how `if (error !== null) throw error` goes among a file's lines. */
export interface ErrorCheck {
  /** Where the statement starts, with a semicolon that only guarded its opening bracket. */
  start: number;
  /** The edits that put the test after the statement. */
  checkAfter(): Edit[];
  /** The text that ends the new declaration, tests the error and resumes with `remainder`. */
  checkBefore(remainder: string): string;
}

export function errorCheckOf(
  source: SourceText,
  site: AwaitSite,
  form: StatementForm,
  helper: HelperUse,
): ErrorCheck {
  const { text } = source;
  const style = detectStyle(source);
  const { semicolon } = style;
  const isGuarded = text[form.start - 1] === ';' && startsLine(text, form.start - 1);
  const start = isGuarded ? form.start - 1 : form.start;
  const end = visibleEndOf(source, form);
  const lineEnd = endOfTrailingComments(text, end);
  // A statement that shares its line with other code, or with a directive for the next, keeps it that way.
  const ownsLines =
    startsLine(text, start) && lineEnd !== undefined && !mentionsLeadingDirective(text.slice(end, lineEnd));
  const newLine = ownsLines ? lineBreakAt(text, site.start) + indentAt(text, start) : ' ';

  function check(beforeHazard: boolean): string {
    const [operator, marker] = helper.failureTest.split(' ') as ['!==' | '!=', string];
    const test = j.binaryExpression(operator, j.identifier(form.error), j.identifier(marker));
    const rethrow = j.throwStatement(j.identifier(form.error));
    if (ownsLines && helper.braces)
      return printLines(j.ifStatement(test, j.blockStatement([rethrow])), style).join(newLine);
    return printInline(j.ifStatement(test, rethrow), beforeHazard ? { ...style, semicolon: ';' } : style);
  }
  return {
    start,
    checkAfter() {
      const at = ownsLines ? lineEnd : end;
      const lead = ownsLines || text[end - 1] === ';' ? '' : ';';
      return [{ start: at, end: at, text: lead + newLine + check(needsSemicolonAt(text, at)) }];
    },
    checkBefore(remainder) {
      if (!ownsLines) return `; ${check(true)} ${remainder}`;
      const guard = !semicolon && /^[([`+\-/<]/.test(remainder) ? ';' : '';
      return semicolon + newLine + check(false) + newLine + guard + remainder;
    },
  };
}
