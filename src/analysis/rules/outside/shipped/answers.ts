// Turns what a package's report says into answers of the analysis.

import path from 'node:path';
import { absolute } from '../../../../files/paths.js';
import type { ChainStep } from '../../../../diagnostics/chain-step.js';
import { errorAnswer, UNKNOWN, UNTRACED } from '../../../model/answers.js';
import { type Path, call, AWAIT, THROWN } from '../../../model/path.js';
import { type Value, OPAQUE_ARGUMENTS } from '../../../model/values.js';
import type { Flow } from '../../../solver/flow.js';
import type { ShippedFailure, ShippedStep } from '../../../../packages/question.js';

export function answerWith(
  flow: Flow,
  failure: ShippedFailure,
  entry: string,
  refs: readonly Value[],
  asksThrown: boolean,
): void {
  if (failure.is === 'given') {
    const steps: Path = failure.uses.map((use) =>
      use === 'call' ? call(OPAQUE_ARGUMENTS) : use === 'await' ? AWAIT : THROWN,
    );
    return flow.through(refs[failure.ref]!, steps, []);
  }
  const lineage = failure.is === 'error' ? failure.lineage : undefined;
  const answer =
    failure.is === 'error'
      ? errorAnswer(flow.lookup.classes.ofLineage(failure.lineage), 'exact', failure.code)
      : asksThrown
        ? UNKNOWN
        : UNTRACED;
  flow.emit(answer, {
    beyond: () => describeSteps(failure.chain, entry, lineage?.[0]?.name),
    // An error that a package only makes is the project's to throw.
    causes:
      failure.is === 'error' && asksThrown
        ? () => failure.causes.map((cause, position) => ({ ...cause, position }))
        : undefined,
  });
}

function describeSteps(chain: readonly ShippedStep[], entry: string, error: string | undefined): ChainStep[] {
  return chain.map(({ file, line, column, callee }, at) => {
    const ending =
      at < chain.length - 1 ? '' : error ? `, which can fail with ${error}` : ', whose errors are unknown';
    const own =
      at < chain.length - 1
        ? 'awaits a promise'
        : error
          ? `throws ${error}`
          : 'fails in a way that is not named';
    return {
      file: absolute(path.dirname(entry), file),
      line,
      column,
      text: callee === undefined ? own : `calls \`${callee}\`${ending}`,
    };
  });
}
