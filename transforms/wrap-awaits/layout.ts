import type { AwaitSite, HelperUse, StatementForm } from './facts/types.js';
import type { Edit } from '../../src/edits/change.js';
import { mentionsLeadingDirective } from '../../src/edits/directives.js';
import { indentAt, startsLine } from '../../src/edits/lines.js';
import { endOfTrailingComments, needsSemicolonAt, visibleEndOf } from '../../src/edits/statement-bounds.js';
import { detectStyle, lineBreakAt } from '../../src/edits/style.js';
import type { SourceText } from '../../src/edits/transform.js';

/** Where and how `if (error !== null) throw error` goes among a file's lines. */
export interface Layout {
  /** Where the statement starts, with a semicolon that only guarded its opening bracket. */
  start: number;
  /** The edits that put the test after the statement. */
  checkAfter(): Edit[];
  /** The text that ends the new declaration, tests the error and resumes with `remainder`. */
  checkBefore(remainder: string): string;
}

export function layOut(source: SourceText, site: AwaitSite, form: StatementForm, helper: HelperUse): Layout {
  const { text } = source;
  const { indent, semicolon } = detectStyle(source);
  const isGuarded = text[form.start - 1] === ';' && startsLine(text, form.start - 1);
  const start = isGuarded ? form.start - 1 : form.start;
  const end = visibleEndOf(source, form);
  const lineEnd = endOfTrailingComments(text, end);
  // A statement that shares its line with other code, or with a directive for the next, keeps it that way.
  const ownsLines =
    startsLine(text, start) && lineEnd !== undefined && !mentionsLeadingDirective(text.slice(end, lineEnd));
  const newLine = ownsLines ? lineBreakAt(text, site.start) + indentAt(text, start) : ' ';

  function check(beforeHazard: boolean): string {
    const test = `if (${form.error} ${helper.failureTest})`;
    if (!ownsLines || !helper.braces) return `${test} throw ${form.error}${beforeHazard ? ';' : semicolon}`;
    return `${test} {${newLine}${indent}throw ${form.error}${semicolon}${newLine}}`;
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
