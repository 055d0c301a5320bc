// Which files run as workers, and whether the code that starts them takes their errors.

import path from 'node:path';
import { ts } from 'ts-morph';
import { calleeOf, walk } from '../syntax/nodes.js';
import type { Stray } from './draft.js';
import { hasListener } from './emitters/listeners.js';
import type { Tools } from './tools.js';
import { UNKNOWN_TEXT } from './tracer.js';

const LOOKS_LIKE_WORKER =
  /\b(?:parentPort|workerData|onmessage|postMessage)\b|addEventListener\(\s*['"]message/;

export interface WorkerStanding {
  /** In Node a rejection ends the worker as an exception does. A browser tells the parent only of exceptions. */
  isNode: boolean;
  /** Absent where no code is seen to start it. */
  parentListens?: boolean;
}

export function workerStandingOf(tools: Tools, file: ts.SourceFile): WorkerStanding | undefined {
  const { text, fileName } = file;
  if (!LOOKS_LIKE_WORKER.test(text) || text.includes('isMainThread')) return undefined;
  const isNode = text.includes('worker_threads');
  const parents = tools.tracer.runs
    .callsOf('Worker', 'SharedWorker')
    .filter((call) => scriptsOf(tools, call.arguments?.[0] ?? calleeOf(call)).includes(stemOf(fileName)));
  if (parents.length === 0) return isNode && text.includes('parentPort') ? { isNode } : undefined;
  return {
    isNode,
    parentListens: parents.every((call) => hasListener(tools, call, { event: 'error' }) !== 'no'),
  };
}

export const goesToParent = ({ isNode, parentListens }: WorkerStanding, stray: Stray): boolean =>
  !!parentListens && (isNode || stray === 'uncaughtException');

/** A built script keeps its name, but not its folder or extension. */
const stemOf = (file: string): string => path.posix.basename(file).replace(/\.\w+$/, '');

/** `'./count.js'`, `new URL('./count.ts', import.meta.url)`, `path.join(__dirname, 'count.js')` */
function scriptsOf({ tracer }: Tools, given: ts.Node): string[] {
  const texts = tracer.texts(given).filter((text) => text !== UNKNOWN_TEXT);
  for (const source of tracer.sources(given))
    if (source.kind === 'node')
      walk(source.node, (node) => void (ts.isStringLiteralLike(node) && texts.push(node.text)));
  return texts.map(stemOf);
}
