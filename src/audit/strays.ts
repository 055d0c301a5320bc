// The entries that nothing registers: loose promises, emitters with no listener, and a module's top level.

import { ts } from 'ts-morph';
import { calleeName, EVALUATION, nodeValue, placeOf, type Value } from '../analysis/index.js';
import { isComponent, pathOnDisk } from '../files/paths.js';
import { nodeId } from '../syntax/internals.js';
import { scopeOf } from '../syntax/nodes.js';
import { crash, nameIn, type Ending, type EntryDraft } from './draft.js';
import type { UnheardEmitter } from './emitters/emitters.js';
import type { TracedFault } from './faults.js';
import { loosePromisesIn, rejectionsOf, type LoosePromise } from './loose-promises.js';
import type { Tools } from './tools.js';

const ANSWERS = /\b(?:res|response|reply)\b[.)]|\bnext\(/;

/** Code inside a route that has a part in answering the request. */
export const answersRequest = (node: ts.Node): boolean => ANSWERS.test(node.getText());

/** A component's script runs for each instance, not as it loads. */
export function runsOnLoad(node: ts.Node): boolean {
  return ts.isSourceFile(scopeOf(node)) && !isComponent(pathOnDisk(node.getSourceFile().fileName));
}

export function moduleEntryOf({ finder }: Tools, file: ts.SourceFile): EntryDraft {
  const { faults, unknown } = finder.find(`module${nodeId(file)}`, file, (flow) =>
    flow.follow(file, EVALUATION),
  );
  // What a required module throws is listed there.
  const isOwn = ({ sites }: TracedFault): boolean =>
    sites.map(scopeOf).every((scope) => scope === file || !ts.isSourceFile(scope));
  const own = runsOnLoad(file.endOfFileToken)
    ? faults.flatMap((fault) => finder.traced(fault, isOwn) ?? [])
    : [];
  const endings = own.map((fault): Ending => ({
    fault,
    outcome: 'startup',
    why: 'Whatever imports the module fails with it.',
  }));
  const node =
    endings[0]?.fault.sites[0] ?? loosePromisesIn(file).find(({ call }) => scopeOf(call) === file)?.call;
  return {
    kind: 'module',
    name: 'top level',
    node: node?.getSourceFile() === file ? node : file,
    endings,
    unknown,
    handlers: [nodeValue(file)],
  };
}

export function promiseEntryOf(tools: Tools, loose: LoosePromise): EntryDraft {
  const { call } = loose;
  return {
    kind: 'promise',
    name: nameIn(calleeName(call) ?? 'a promise', call),
    node: call,
    endings: endingsOfPromise(tools, loose, nodeValue(call)),
    unknown: rejectionsOf(tools, nodeValue(call)).unknown,
    handlers: [],
  };
}

/** `promise` is the call, with what is known of the arguments around it. */
export function endingsOfPromise(
  tools: Tools,
  { call, during, remedy }: LoosePromise,
  promise: Value,
): Ending[] {
  const { faults } = rejectionsOf(tools, promise);
  if (faults.length === 0) return [];
  const { line } = placeOf(call);
  if (runsOnLoad(call)) {
    const why = `The module's top drops the promise on line ${line}, so the program stops there.`;
    return faults.map((fault) => ({ fault, outcome: 'startup', why }));
  }
  const why = during
    ? `The promise on line ${line} has no handler yet during the await on line ${placeOf(during).line}.`
    : `Nothing awaits or handles the promise on line ${line}.`;
  const holdsRequest = !during && answersRequest(call);
  return faults.map((fault) => ({ ...crash(fault, 'unhandledRejection', why, remedy), holdsRequest }));
}

export function emitterEntryOf(unheard: UnheardEmitter): EntryDraft {
  const { call, name } = unheard;
  const endings = endingsOfEmitter(unheard);
  return { kind: 'emitter', name: nameIn(name, call), node: call, endings, unknown: [], handlers: [] };
}

export function adviceOnEmitter({ noun }: UnheardEmitter): { lack: string; remedy: string } {
  if (noun === 'subscription')
    return { lack: 'has no error callback', remedy: 'Give it one, or add catchError.' };
  const remedy = noun === 'stream' ? 'Add one, or use pipeline() in place of .pipe().' : 'Add one.';
  return { lack: "has no 'error' listener", remedy };
}

export function endingsOfEmitter(unheard: UnheardEmitter): Ending[] {
  const { call, noun, faults } = unheard;
  const { lack, remedy } = adviceOnEmitter(unheard);
  const holdsRequest = answersRequest(ts.findAncestor(call, ts.isStatement)!.parent);
  return faults.map((fault) => ({
    ...crash(fault, 'uncaughtException', `The ${noun} ${lack}.`, remedy),
    holdsRequest,
  }));
}
