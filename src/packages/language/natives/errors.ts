// The platform's error classes.

import { BUILTIN_ERRORS } from '../../../knowledge/builtins/table.js';
import type { Failure } from '../../../knowledge/failure.js';
import { argumentAt, isObject, STRING, UNDEFINED, type Atoms } from '../../machine/atoms.js';
import type { Native } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty } from '../properties.js';
import { defineProperty } from '../property-writes.js';
import { toText } from '../operators.js';
import type { Natives } from './define.js';
import { prototypeNamed } from './platform.js';

const qualified = (name: string): string => (name === 'AssertionError' ? 'assert.AssertionError' : name);

/** An error that the platform raises. */
export function newError(machine: Machine, { className, code, ...cause }: Failure): Atoms {
  const error = machine.allocate(
    'object',
    [prototypeNamed(machine, qualified(className))],
    `${className}:${code}`,
  );
  for (const key of ['message', 'stack']) defineProperty(machine, error, key, STRING, true, true);
  // Node gives most of its errors a code.
  defineProperty(machine, error, 'code', code ? [code] : [...STRING, undefined], true);
  error.cause = cause;
  return [error];
}

const constructorOf =
  (name: string): Native =>
  (machine, { self, args, newTarget }) => {
    const errors = newTarget
      ? self.filter(isObject)
      : [machine.allocate('object', [prototypeNamed(machine, qualified(name))], name)];
    const first = name === 'AggregateError' ? 1 : 0;
    const cause =
      args.items[first + 1] && getProperty(machine, argumentAt(args, first + 1).filter(isObject), 'cause');
    for (const error of errors) {
      defineProperty(machine, error, 'message', toText(machine, argumentAt(args, first)), true, true);
      defineProperty(machine, error, 'stack', STRING, true, true);
      if (cause?.length) defineProperty(machine, error, 'cause', cause, true, true);
      if (first === 1) defineProperty(machine, error, 'errors', argumentAt(args, 0), true, true);
    }
    return errors;
  };

export const ERROR_NATIVES: Natives = {
  ...Object.fromEntries(Object.keys(BUILTIN_ERRORS).map((name) => [qualified(name), constructorOf(name)])),
  'Error.captureStackTrace': () => UNDEFINED,
};
