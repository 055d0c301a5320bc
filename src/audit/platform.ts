// The entries that need no framework: callbacks that the platform runs, loose promises, and a module's top level.

import { ts } from 'ts-morph';
import { isComponent, pathOnDisk } from '../files/paths.js';
import { nodeId } from '../syntax/internals.js';
import { isFunction, scopeOf } from '../syntax/nodes.js';
import { calleeName, EVALUATION, nameOf, nodeValue, placeOf, type Value } from '../analysis/index.js';
import { platformCallbacksIn } from './callbacks.js';
import { crash, type EntryDraft, type Ending } from './draft.js';
import { loosePromisesIn, rejectionsOf, type LoosePromise } from './loose-promises.js';
import type { Tools } from './tools.js';

/** ` in Queue.start` */
function inFunctionAround(node: ts.Node): string {
  const named = ts.findAncestor(node.parent, (each) => isFunction(each) && nameOf(each) !== 'anonymous');
  return named ? ` in ${nameOf(named)}` : '';
}

export function callbackEntriesIn(tools: Tools, file: ts.SourceFile): EntryDraft[] {
  return platformCallbacksIn(tools, file).map(
    ({ kind = 'callback', runner, site, callback, remedy, ...faults }) => {
      const [thrown, rejected] = [faults.thrown(), faults.rejected()];
      const uncaught = thrown.faults.length > 0 && !faults.throwsToCaller() ? thrown.faults : [];
      return {
        kind,
        name: `${runner}${inFunctionAround(site)}`,
        node: site,
        endings: [
          ...uncaught.map((fault) =>
            crash(
              fault,
              'uncaughtException',
              `\`${runner}\` runs the callback later, where nothing catches it.`,
              remedy,
            ),
          ),
          ...rejected.faults.map((fault) =>
            crash(fault, 'unhandledRejection', `\`${runner}\` ignores the promise of its callback.`, remedy),
          ),
        ],
        unknown: [...thrown.unknown, ...rejected.unknown],
        handlers: isFunction(callback) ? [nodeValue(callback)] : [],
      };
    },
  );
}

export function moduleEntryOf({ finder }: Tools, file: ts.SourceFile): EntryDraft {
  const { faults, unknown } = finder.find(`module${nodeId(file)}`, file, (flow) =>
    flow.follow(file, EVALUATION),
  );
  const isOwn = (sites: readonly ts.Node[]): boolean =>
    sites.map(scopeOf).every((scope) => scope === file || !ts.isSourceFile(scope));
  // What a required module throws is listed there. A component's script runs for each instance, not as it loads.
  const own = isComponent(pathOnDisk(file.fileName))
    ? []
    : faults.flatMap((fault) => finder.traced(fault, isOwn) ?? []);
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
  const name = `${calleeName(call) ?? 'a promise'}${inFunctionAround(call)}`;
  const { unknown } = rejectionsOf(tools, nodeValue(call));
  return {
    kind: 'promise',
    name,
    node: call,
    endings: endingsOfPromise(tools, loose, nodeValue(call)),
    unknown,
    handlers: [],
  };
}

/** `promise` is the call, with what is known of the arguments around it. */
export function endingsOfPromise(
  tools: Tools,
  { call, during, remedy }: LoosePromise,
  promise: Value,
): Ending[] {
  const { line } = placeOf(call);
  const why = during
    ? `The promise on line ${line} has no handler yet during the await on line ${placeOf(during).line}.`
    : `Nothing awaits or handles the promise on line ${line}.`;
  return rejectionsOf(tools, promise).faults.map((fault) => crash(fault, 'unhandledRejection', why, remedy));
}
