// The project's values inside a package. What a callback or promise of the project's throws is left for it to say.

import { newArray } from '../arrays.js';
import {
  allOf,
  ANYTHING,
  BIGINT,
  DATA,
  joinOver,
  NUMBER,
  STRING,
  SYMBOL,
  type Atoms,
  type Sequence,
} from '../../machine/atoms.js';
import type { HeapObject, CallInput, ObjectKind } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { defineProperty } from '../property-writes.js';
import type { AccessStep, ValueShape, ShapeUnion, Use } from '../../question.js';
import { newInstance, prototypeNamed } from './platform.js';
import { handOver } from './unknown-code.js';

const MAX_USES = 3;
const OF_TYPE = {
  string: STRING,
  number: NUMBER,
  bigint: BIGINT,
  symbol: SYMBOL,
  data: DATA,
  unknown: ANYTHING,
};

/** `make` follows the steps of a value that the package made itself. */
export function grow(machine: Machine, shapes: ShapeUnion, make: (accessPath: AccessStep[]) => Atoms): Atoms {
  const growOne = (shape: ValueShape): Atoms => {
    switch (shape.is) {
      case 'constant':
        return [shape.value];
      case 'function':
      case 'promise':
        return [standIn(machine, shape.is, shape.ref, [])];
      case 'array':
        return [newArray(machine, growAll(machine, shape, make))];
      case 'instance':
        return newInstance(machine, shape.of);
      case 'made':
        return make(shape.accessPath);
      case 'object': {
        const plain = prototypeNamed(machine, 'Object');
        const object = machine.allocate(
          'object',
          shape.others === 'unknown' ? [plain, ...ANYTHING] : [plain],
        );
        for (const [name, held] of shape.members)
          defineProperty(machine, object, name, grow(machine, held, make), true);
        if (shape.others) machine.addInner(object, 'others', OF_TYPE[shape.others]);
        object.isOfAnyClass = !!shape.others;
        if (shape.ref !== undefined) object.given = { ref: shape.ref, uses: [] };
        return [object];
      }
      default:
        return OF_TYPE[shape.is];
    }
  };
  return shapes.length > 0 ? joinOver(shapes, growOne) : ANYTHING;
}

export function growAll(
  machine: Machine,
  { items, more }: { items: ShapeUnion[]; more?: ShapeUnion },
  make: (accessPath: AccessStep[]) => Atoms,
): Sequence {
  return { items: items.map((item) => grow(machine, item, make)), more: more && grow(machine, more, make) };
}

function standIn(machine: Machine, kind: ObjectKind, ref: number, uses: Use[]): HeapObject {
  return machine.note(standIn, `${kind} ${ref} ${uses.join()}`, () => {
    const prototype =
      kind === 'vague' ? ANYTHING : [prototypeNamed(machine, kind === 'function' ? 'Function' : 'Promise')];
    const object = machine.create(kind, prototype, { ...machine.birth(), isMany: true });
    object.given = { ref, uses };
    if (kind === 'function') machine.addInner(object, 'others', ANYTHING);
    return object;
  });
}

/** Does something to a value of the project's: throws what that throws, and gives what it gives. */
function use(machine: Machine, { given }: HeapObject, how: Use): Atoms {
  const { ref, uses } = given!;
  if (uses.length >= MAX_USES || uses.includes('thrown')) return machine.runUnknown();
  machine.raise([standIn(machine, 'vague', ref, [...uses, how, 'thrown'])]);
  return [standIn(machine, 'vague', ref, [...uses, how])];
}

export function callGiven(machine: Machine, callback: HeapObject, { args }: CallInput): Atoms {
  handOver(machine, allOf(args));
  return use(machine, callback, 'call');
}

export function awaitGiven(machine: Machine, value: HeapObject): Atoms {
  const last = value.given!.uses.at(-1);
  return last === 'await' || last === 'thrown' ? [value] : use(machine, value, 'await');
}
