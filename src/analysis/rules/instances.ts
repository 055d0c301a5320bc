// Primitives and instances of the platform's classes: `'a'.trim()`, `/a/.test(s)`, `throw 'text'`.

import { lineageOf } from '../../knowledge/builtins/bases.js';
import { platformValue } from '../lookup/outside-names.js';
import { isInvocation, isThrown, type Path } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { hasRule } from './outside/outside.js';

const WRAPPER_CLASSES: Record<string, string> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
};

/** For a value that is no promise: awaiting gives the value itself and throws nothing. Undefined if that is the whole answer. */
export function pastAwait(path: Path): Path | undefined {
  if (path[0]?.kind !== 'await') return path;
  return path[1]?.kind === 'thrown' ? undefined : path.slice(1);
}

/** `'text'`, `1`, `null` */
export function askPrimitive(flow: Flow, name: string, asked: Path): void {
  const path = pastAwait(asked);
  if (!path) return;
  if (path.length === 0) return flow.error(flow.lookup.classes.named(name));
  // Using `undefined`, or calling a number, is a fault that any expression can have.
  const wrapper = WRAPPER_CLASSES[name];
  const [step, next] = path;
  const isStatic = step?.kind === 'get' && step.declarations.length > 0;
  if (wrapper && step?.kind === 'get' && (isStatic || isInvocation(next)))
    askMethodOf(flow, wrapper, path, false);
}

/** A value of which only its platform class is known. */
export function askInstance(flow: Flow, className: string, asked: Path): void {
  const path = pastAwait(asked);
  if (!path) return;
  const [step, ...rest] = path;
  if (!step) return flow.error(flow.lookup.classes.named(className.split('.').at(-1)!));
  // A stream fails as it is read.
  if (step.kind === 'iterate' && lineageOf(className).some((base) => /Readable/.test(base)))
    return flow.ask(OPAQUE, path);
  if (isThrown(rest) && !isInvocation(step)) return;
  if (step.kind === 'get') askMethodOf(flow, className, path, true);
  else flow.ask(OPAQUE, path);
}

/** `instance.name`, looked up in the table under the class and then its bases. */
function askMethodOf(flow: Flow, className: string, [step, ...rest]: Path, extensible: boolean): void {
  const name = step?.kind === 'get' ? step.name : '';
  const method = lineageOf(className)
    .map((holder) => platformValue(`${holder}#${name}`))
    .find(hasRule);
  if (method) flow.ask(method, rest);
  // A method that the table lacks is unknown. One that a primitive lacks is not what runs.
  else if (
    extensible ||
    [String, Number, Boolean, BigInt].some((each) => each.name === className && name in each.prototype)
  )
    flow.ask(OPAQUE, [step!, ...rest]);
}
