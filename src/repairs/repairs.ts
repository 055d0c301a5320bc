// The repairs of the audit's findings, as changes for the pipeline of any run. All are unsafe.

import type { ts } from 'ts-morph';
import { placeOf } from '../analysis/index.js';
import type { Defect, DefectDetail } from '../audit/defect.js';
import { defectsIn } from '../audit/findings/findings.js';
import type { Tools } from '../audit/tools.js';
import { anchorOf } from '../edits/anchor.js';
import { emptyProposal, type Proposal } from '../edits/change.js';
import type { SourceText, Transform } from '../edits/transform.js';
import type { AuditedAnalysis } from '../migration/audited-analysis.js';
import { AUDIT_SUBJECT, readOptOuts } from '../migration/opt-out-comments.js';
import type { Stage } from '../migration/stages.js';
import { CodeWriter } from './code-writer.js';
import { repairCallback, repairRouteHandlers } from './function-repairs.js';
import { repairAnswer, repairCause, repairJump, repairRead, repairSignal } from './handler-repairs.js';
import type { Attempt, Repair, RepairContext } from './repair.js';
import { repairEmitter, repairPromise } from './stray-repairs.js';

interface Facts {
  tools: Tools;
  defects: Defect[];
}

function attempt(context: RepairContext, detail: DefectDetail): Attempt {
  switch (detail.kind) {
    case 'loose-promise':
      return repairPromise(context, detail.loose);
    case 'callback':
      return repairCallback(context, detail.handed, detail.channel);
    case 'route-handler':
      return repairRouteHandlers(context, detail.stages);
    case 'emitter':
      return repairEmitter(context, detail.unheard);
    case 'replaced-error':
      return repairCause(context, detail);
    case 'jump-from-finally':
      return repairJump(context, detail);
    case 'swallowed-signal':
      return repairSignal(context, detail);
    case 'missing-member':
      return repairRead(context, detail);
    case 'second-answer':
      return repairAnswer(context, detail);
  }
}

/** A change's `transform` is the rule whose finding it repairs. */
function repairsWhere(isWanted: (repair: Repair | undefined) => boolean): Transform<Facts> {
  return {
    name: 'repair',
    stage: 'code',
    collectFacts(file: ts.SourceFile, { analysis, options }, focus = () => true) {
      const { tools } = analysis as AuditedAnalysis;
      const statements = tools.modules.isProduction(file) ? file.statements.filter(focus) : [];
      const defects = statements
        .flatMap((statement) => defectsIn(tools, statement))
        .filter(({ rule, detail }) => detail && options.findings[rule] !== 'off');
      return defects.length > 0 ? { tools, defects } : undefined;
    },
    propose: (source, facts) => proposalOf(source, facts, isWanted),
  };
}

function proposalOf(
  source: SourceText,
  { tools, defects }: Facts,
  isWanted: (repair: Repair | undefined) => boolean,
): Proposal {
  const context = { tools, writer: new CodeWriter(source) };
  // Whoever has opted out of the finding, or of the audit, has accepted the code as it is.
  const accepted = readOptOuts(source).filter(
    ({ subject, directive }) => subject === AUDIT_SUBJECT && !directive.startsWith('eslint'),
  );
  const proposal = emptyProposal();
  for (const { rule, node, detail, errors } of defects) {
    const place = { transform: rule, file: source.path, line: placeOf(node).line };
    if (accepted.some(({ from, to }) => from <= place.line && place.line <= to)) continue;
    const repair = attempt(context, detail!);
    if (!isWanted(typeof repair === 'string' ? undefined : repair)) continue;
    if (typeof repair === 'string') proposal.skipped.push({ ...place, reason: repair });
    else
      proposal.changes.push({
        ...place,
        edits: repair.edits,
        imports: repair.imports,
        safe: false,
        message: repair.message,
        anchor: `${anchorOf(node)} ${detail!.kind}`,
        explain: () => [`It is about ${errors.join(', ')}.`],
        ifRefused: {
          skipped: [{ ...place, reason: "The usual repair does not pass the project's type check here." }],
        },
      });
  }
  return proposal;
}

export const ALL_REPAIRS = repairsWhere(() => true) as Transform;

/** A repair can hand an error to a caller that needs one in turn, so each stage repeats. */
export const REPAIR_STAGES: readonly Stage[] = [
  {
    title: 'Looking for errors to hand on',
    transforms: [repairsWhere((repair) => !!repair && !repair.wraps) as Transform],
    repeats: true,
  },
  {
    title: 'Looking for functions to guard',
    transforms: [repairsWhere((repair) => repair?.wraps ?? !repair) as Transform],
    repeats: true,
  },
];
