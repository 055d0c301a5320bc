// What the `@throws` tags of a project function add to its code. `@throws {Jam}` adds Jam unless the code throws one
// anyway; `@throws {never}` with a description vouches for unknown calls, until the function has a known error.

import { ts } from 'ts-morph';
import {
  isBareNever,
  isDerivedTag,
  namesAClass,
  saysNever,
  tagsOf,
  type DocTag,
} from '../../syntax/doc-tags.js';
import { nodeId } from '../../syntax/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import { givesIterator, givesPromise } from '../lookup/returns.js';
import { hasBody, hasModifier, isAsync, isGenerator } from '../../syntax/nodes.js';
import { errorAnswer, UNKNOWN, type Answer } from '../model/answers.js';
import { lineage, type ErrorClass } from '../model/error-class.js';
import { OWN_CALLS_TRUSTED, TRUSTED, type Guard } from '../model/guards.js';
import {
  EVALUATION,
  isIteration,
  isRejection,
  isThrown,
  ITERATION,
  REJECTION,
  type Path,
} from '../model/path.js';
import type { Subject } from '../solver/cell.js';
import type { Flow } from '../solver/flow.js';
import { summarySubject } from './summaries.js';

/** The review's answer that a written `never` is false. */
const IGNORED: Answer = { kind: 'untraced', key: 'ignored' };

const written = new WeakMap<ts.Node, DocTag[]>();

/** The tags of a function and of its overload signatures, apart from those that only repeat the analysis. */
function authoredTags(declaration: ts.Node): DocTag[] {
  let tags = written.get(declaration);
  if (!tags) {
    // A bare `never` on code may be an earlier release's, and proves nothing.
    const hasCode = !ts.findAncestor(declaration, (node) => hasModifier(node, ts.ModifierFlags.Ambient));
    tags = ts.isClassLike(declaration)
      ? []
      : [...overloadsOf(declaration), declaration]
          .flatMap(tagsOf)
          .filter((tag) => !isDerivedTag(tag) && !(hasCode && isBareNever(tag)));
    written.set(declaration, tags);
  }
  return tags;
}

function overloadsOf(declaration: ts.Node): ts.Node[] {
  const siblings = (declaration as { symbol?: ts.Symbol }).symbol?.declarations ?? [];
  return ts.isFunctionLike(declaration)
    ? siblings.filter((each) => each.kind === declaration.kind && each !== declaration && !hasBody(each))
    : [];
}

/** Asks about a function's code, then adds what its tags say beyond that. `channel` is the path after the call. */
export function withWrittenTags(flow: Flow, declaration: ts.Node, channel: Path, askCode: () => void): void {
  const tags =
    isThrown(channel) || isRejection(channel) || isIteration(channel) ? authoredTags(declaration) : [];
  if (tags.length === 0) return askCode();
  const review = flow.solver.read(reviewSubject(declaration, tags), [], flow.cell).answers;
  const isVouchedFor = tags.some(saysNever) && !review.has(IGNORED.key);
  flow.guarded(isVouchedFor ? trustOn(flow.lookup, declaration, channel) : [], askCode);
  const added = [...review.values()].filter((answer) => answer !== IGNORED);
  if (added.length === 0 || channelOf(flow.lookup, declaration)[0]!.kind !== channel[0]!.kind) return;
  flow.at(declaration, () => added.forEach((answer) => flow.emit(answer)));
}

/** A `never` speaks for the function's own work, not for a promise or an iterable that it merely hands back. */
function trustOn(lookup: Lookup, declaration: ts.Node, channel: Path): Guard {
  if (isThrown(channel)) return TRUSTED;
  if (givesIterator(lookup, declaration)) return isIteration(channel) ? TRUSTED : [];
  if (isIteration(channel)) return [];
  return { yes: TRUSTED, maybe: OWN_CALLS_TRUSTED, no: [] }[givesPromise(lookup, declaration)];
}

/** Where a function's declared errors come out. */
function channelOf({ symbols, types }: Lookup, declaration: ts.Node): Path {
  if (isGenerator(declaration)) return ITERATION;
  if (isAsync(declaration)) return REJECTION;
  const signature = ts.isFunctionLike(declaration)
    ? undefined
    : symbols.typeAt(declaration).getCallSignatures()[0];
  const result = ts.isFunctionLike(declaration)
    ? types.inferredReturn(declaration)
    : signature?.getReturnType();
  return result && !ts.isConstructorDeclaration(declaration) && types.thenable(result) === 'yes'
    ? REJECTION
    : EVALUATION;
}

export function covers(name: string, tagged: ErrorClass, thrown: ErrorClass): boolean {
  return lineage(thrown).some((link) => link === tagged || link.name === name);
}

/** Which tags the code does not account for, and whether a `never` is to be ignored. */
function reviewSubject(declaration: ts.Node, tags: DocTag[]): Subject {
  return {
    key: `review${nodeId(declaration)}`,
    node: declaration,
    retains: () => false,
    evaluate(flow) {
      if (!flow.solver.isSettledFor(flow.cell)) return;
      const channels = isGenerator(declaration) ? [EVALUATION, ITERATION] : [EVALUATION, REJECTION];
      const answers = channels.flatMap((channel) => [
        ...flow.solver.read(summarySubject(flow.lookup, declaration), channel, flow.cell).answers.values(),
      ]);

      if (!flow.solver.isSettledFor(flow.cell)) return;
      const inferred = answers.flatMap((answer) =>
        answer.kind === 'error' && answer.evidence !== 'declared' ? [answer.errorClass] : [],
      );
      const runsCallback = answers.some(
        (answer) => answer.kind === 'deferred' && answer.path[0]?.kind === 'call',
      );
      if (runsCallback || answers.some(({ kind }) => kind === 'error')) flow.emit(IGNORED);
      for (const { names } of tags.filter((tag) => !saysNever(tag))) {
        if (
          !names.some(namesAClass) &&
          inferred.length === 0 &&
          !answers.some(({ kind }) => kind === 'deferred')
        )
          flow.emit(UNKNOWN);
        for (const name of names.filter(namesAClass)) {
          const tagged = flow.lookup.classes.forName(name, declaration);
          if (!inferred.some((thrown) => covers(name, tagged, thrown)))
            flow.emit(errorAnswer(tagged, 'declared'));
        }
      }
    },
  };
}
