// Lists the entries of a file, each with what becomes of its errors.

import { ts } from 'ts-morph';
import { nodeId } from '../lookup/internals.js';
import { EVALUATION } from '../model/path.js';
import { placeOf } from '../results/chain-text.js';
import { platformCallbacksIn } from './callbacks.js';
import { OUTCOMES, type AuditEntry, type EntryKind, type Fate } from './entry.js';
import { nameOfFault, stepsOf, type Faults } from './faults.js';
import { FRAMEWORK_TITLES } from './frameworks.js';
import type { Tools } from './tools.js';

/** For a report that found no entries. */
export const LOOKED_FOR: readonly string[] = [
  `routes and handlers of ${FRAMEWORK_TITLES.join(', ')}`,
  'listeners, timers and other callbacks that the platform runs',
  'promises that nothing awaits',
  'errors thrown while a module loads',
];

export class Audit {
  constructor(private readonly tools: Tools) {}

  entriesIn(file: ts.SourceFile): AuditEntry[] {
    const entry = (kind: EntryKind, name: string, node: ts.Node, found: Faults[], fate: Fate): AuditEntry => {
      const unknown = found.flatMap((each) => each.unknown);
      const errors = found
        .flatMap(({ faults }) => faults)
        .map((fault) => {
          const chain = stepsOf(fault);
          const { file, line } = chain.at(-1) ?? placeOf(node);
          return {
            error: nameOfFault(fault),
            code: fault.answer.code,
            ...fate,
            origin: { file, line },
            chain,
          };
        });
      return {
        kind,
        name,
        file: file.fileName,
        line: placeOf(node).line,
        complete: unknown.length === 0,
        unknownCalls: unknown.flatMap((each) => this.tools.finder.placeOfUnknown(each) ?? []),
        errors: errors.sort((a, b) => OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome)),
      };
    };
    const loading = this.tools.finder.find(`module${nodeId(file)}`, file, (flow) =>
      flow.follow(file, EVALUATION),
    );
    const startup: Fate = { outcome: 'startup', why: 'It is thrown while the module loads.' };
    return [
      ...(loading.faults.length > 0 ? [entry('module', 'top level', file, [loading], startup)] : []),
      ...platformCallbacksIn(this.tools, file).map(({ kind = 'callback', runner, site, thrown, rejected }) =>
        entry(kind, runner, site, [thrown(), rejected()], {
          outcome: 'crash',
          why: `Nothing catches what the callback of \`${runner}\` raises.`,
          remedy: 'Catch it inside the callback.',
        }),
      ),
    ];
  }
}
