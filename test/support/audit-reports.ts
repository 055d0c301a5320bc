import type { AuditEntry } from '../../src/audit/entry.js';
import { worstFirst } from '../../src/report/audit-words.js';
import type { AuditReport } from '../../src/report/shapes.js';

const SOME_OUTCOMES = ['crash', 'framework', 'startup', 'handled'] as const;

/** Routes in 40 directories, with each outcome in turn and then none. Every third is incomplete. */
export function reportOf(size: number, text = (plain: string) => plain): AuditReport {
  const entries = Array.from({ length: size }, (_, at): AuditEntry => {
    const file = text(`src/area${at % 8}/part${at % 5}/routes.ts`);
    const origin = { file: text('src/db/store.ts'), line: 1000 + at };
    const chain = [
      { file, line: at + 2, column: 1, text: text(`calls \`load${at}\``) },
      { ...origin, column: 1, text: text('throws DbError') },
    ];
    const outcome = SOME_OUTCOMES[at % 5];
    const complete = at % 3 > 0;
    const advice = {
      trigger: 'input' as const,
      reasons: [text('No such row')],
      why: text('Nothing awaits it.'),
      remedy: text('Catch it.'),
    };
    return {
      ...{
        kind: 'route',
        name: text(`GET /items/${at}`),
        framework: 'Express 4',
        file,
        line: at + 1,
        complete,
      },
      errors: outcome
        ? [{ error: text('DbError'), code: text('E_DB'), outcome, origin, chain, ...advice }]
        : [],
      unknownCalls: complete ? [] : [{ file, line: at + 3, column: 1, text: text('calls `mystery`') }],
    };
  });
  return {
    version: 1,
    entries: entries.sort(worstFirst),
    ignored: [],
    skipped: [],
    notices: [text('A notice.')],
  };
}
