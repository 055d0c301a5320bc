// Applying a package's decorator to a method or class of the project's.

import { callValue } from '../calls.js';
import {
  ANYTHING,
  BOOLEAN,
  DATA,
  isObject,
  join,
  NOTHING,
  STRING,
  UNDEFINED,
  type Atoms,
} from '../../machine/atoms.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty, newObject } from '../properties.js';
import { defineProperty } from '../property-writes.js';
import type { AccessStep } from '../../question.js';
import { natives, type Natives } from './define.js';
import { grow } from './given.js';

const MEMBER = 'member';

export function decorate(
  machine: Machine,
  decorator: Atoms,
  { ref, form }: AccessStep & { to: 'decorate' },
): Atoms {
  const original = grow(machine, [{ is: 'function', ref }], () => ANYTHING);
  const [target, descriptor] = [newObject(machine), newObject(machine)];
  defineProperty(machine, target, MEMBER, original, true);
  defineProperty(machine, target, 'constructor', ANYTHING, true);
  defineProperty(machine, descriptor, 'value', original, true);
  target.isWatched = descriptor.isWatched = true;
  const items = {
    class: [original],
    standard: [original, ANYTHING],
    method: [[target], [MEMBER], [descriptor]],
  }[form];
  const returned = callValue(machine, decorator, { self: UNDEFINED, args: { items } });
  const replacement = returned.filter((atom) => isObject(atom) || atom instanceof Object);
  const isKept = replacement.length < returned.length;
  if (form !== 'method') return join(replacement, isKept ? original : NOTHING);
  const descriptors = join(replacement, isKept ? [descriptor] : NOTHING);
  const hasGetter = getProperty(machine, descriptors, 'get').some((atom) => atom !== undefined);
  const written = getProperty(machine, [target], MEMBER).filter((atom) => !original.includes(atom));
  return join(getProperty(machine, descriptors, 'value'), hasGetter ? ANYTHING : written);
}

/** What `reflect-metadata` adds to the platform. It keeps notes, and changes nothing. */
export const METADATA_NATIVES: Natives = natives('Reflect.', {
  'defineMetadata deleteMetadata': () => UNDEFINED,
  'hasMetadata hasOwnMetadata': () => BOOLEAN,
  'getMetadata getOwnMetadata': () => ANYTHING,
  'getMetadataKeys getOwnMetadataKeys': () => join(DATA, STRING),
});
