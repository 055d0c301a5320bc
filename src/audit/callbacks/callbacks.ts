import type { ts } from 'ts-morph';
import type { Tools } from '../tools.js';
import type { HandedCallback } from './callback.js';
import { frameworkCallbacksIn } from './framework-callbacks.js';
import { platformCallbacksIn } from './platform-callbacks.js';

/** The functions in this code that known outside code runs. A framework knows its own emitters best. */
export function callbacksIn(tools: Tools, root: ts.Node): HandedCallback[] {
  const described = frameworkCallbacksIn(tools, root);
  const claimed = new Set(described.map(({ callback }) => callback));
  return [...described, ...platformCallbacksIn(tools, root).filter(({ callback }) => !claimed.has(callback))];
}
