// What a value in a package may be: a small set of constants, objects, and stand-ins such as "some string".

import { MAX_FUNCTIONS, MAX_NUMBERS, MAX_OBJECTS, MAX_STRINGS } from '../limits.js';
import { HeapObject, type CallStack } from './heap.js';

/** Any value of one type. `data` is what JSON can hold, and `absent` marks a property that may not be there. */
export class Some {
  constructor(
    readonly type: 'string' | 'number' | 'bigint' | 'symbol' | 'data' | 'unknown' | 'absent',
    /** For an unknown error, where it arose. For a string, the object of which it is an unlisted key. */
    readonly origin?: CallStack | HeapObject,
  ) {}
}

export class KnownSymbol {
  /** `key` names the properties that it stands for. */
  constructor(readonly key: string) {}
}

export type Constant = string | number | boolean | null | undefined;
export type Atom = Constant | Some | KnownSymbol | HeapObject;
/** Any one of these. Empty where control never gets to. */
export type Atoms = readonly Atom[];

/** Arguments or elements: `items` in order, then any number of `more`. */
export interface Sequence {
  items: readonly Atoms[];
  more?: Atoms;
}

export const SOME_STRING = new Some('string');
export const SOME_NUMBER = new Some('number');
export const SOME_DATA = new Some('data');
export const ABSENT = new Some('absent');
/** Stands for the objects that a value had no room for. */
export const OVERFLOW = new Some('unknown');

export const NOTHING: Atoms = [];
export const UNDEFINED: Atoms = [undefined];
export const BOOLEAN: Atoms = [true, false];
export const STRING: Atoms = [SOME_STRING];
export const NUMBER: Atoms = [SOME_NUMBER];
export const BIGINT: Atoms = [new Some('bigint')];
export const SYMBOL: Atoms = [new Some('symbol')];
export const DATA: Atoms = [SOME_DATA];
export const ANYTHING: Atoms = [new Some('unknown')];

export const NO_ARGUMENTS: Sequence = { items: [] };
export const ANY_ARGUMENTS: Sequence = { items: [], more: ANYTHING };

export const isObject = (atom: Atom): atom is HeapObject => atom instanceof HeapObject;
export const isConstant = (atom: Atom): atom is Constant => atom === null || typeof atom !== 'object';
export const isNullish = (atom: Atom): atom is null | undefined => atom === null || atom === undefined;
export const isUnknown = (atom: Atom): atom is Some => atom instanceof Some && atom.type === 'unknown';
export const isFunction = (atom: Atom): atom is HeapObject => isObject(atom) && atom.kind === 'function';

/** Not even its type is known. */
export function isVague(atom: Atom): boolean {
  return atom === SOME_DATA || isUnknown(atom) || (isObject(atom) && atom.kind === 'vague');
}

/** Gives `first` itself if `second` adds nothing, which is how growth is noticed. */
export function join(first: Atoms, second: Atoms): Atoms {
  if (first === second || second.length === 0) return first;
  if (second.length === 1 && first.length === 0) return second;
  if (second.length === 1 && first.includes(second[0])) return first;
  // Marking the objects that are there keeps this linear. It is the hottest code of all.
  const mark = ++marks;
  for (const atom of first) if (atom instanceof HeapObject) atom.mark = mark;
  let joined: Atom[] | undefined;
  for (const atom of second) {
    if (atom instanceof HeapObject && atom.mark === mark) continue;
    if (!covers(joined ?? first, atom)) joined = add(joined ?? [...first], atom);
  }
  return joined ?? first;
}

let marks = 0;

export function joinOver<Item>(items: Iterable<Item>, atomsOf: (item: Item) => Atoms): Atoms {
  let joined = NOTHING;
  for (const item of items) joined = joined.length === 0 ? atomsOf(item) : join(joined, atomsOf(item));
  return joined;
}

function covers(atoms: Atoms, atom: Atom): boolean {
  if (atom instanceof HeapObject) {
    if (!isKept(atom)) return atoms.includes(OVERFLOW);
    const isCrowded = atoms.length >= MAX_OBJECTS;
    return (
      atom.isError &&
      atoms.some(
        (other) => other instanceof HeapObject && other.isError && atom.isSameErrorAs(other, isCrowded),
      )
    );
  }
  if (atoms.includes(atom)) return true;
  if (typeof atom === 'string') return atoms.includes(SOME_STRING);
  if (typeof atom === 'number') return atoms.includes(SOME_NUMBER);
  if (!(atom instanceof Some)) return false;
  if (atom.type === 'string') return atoms.includes(SOME_STRING);
  return atom.type === 'unknown' && atom !== OVERFLOW && atoms.some(isUnknown);
}

function add(atoms: Atom[], atom: Atom): Atom[] {
  const type = atom instanceof Some ? atom.type : typeof atom;
  if (type === 'string' || type === 'number') {
    const [whole, most] = type === 'string' ? [SOME_STRING, MAX_STRINGS] : [SOME_NUMBER, MAX_NUMBERS];
    const others = atoms.filter((each) => (each instanceof Some ? each.type : typeof each) !== type);
    if (atom === whole || atoms.length - others.length >= most) return [...others, whole];
  }
  atoms.push(atom);
  if (atom !== OVERFLOW && atoms.length <= MAX_OBJECTS) return atoms;
  // So many objects in one place were mixed up by merging. Following them all would only lead to unrelated code.
  const objects = atoms.filter((each) => isObject(each) && !isKept(each));
  const functions = objects.filter(isFunction).length;
  const isMixedUp =
    atom === OVERFLOW || objects.length - functions > MAX_OBJECTS || functions > MAX_FUNCTIONS;
  return isMixedUp
    ? [...atoms.filter((each) => each !== OVERFLOW && !objects.includes(each)), OVERFLOW]
    : atoms;
}

/** What may be thrown is never dropped. */
const isKept = (object: HeapObject): boolean => object.isError || object.kind === 'vague';

/** With each constant string or number replaced by its type. */
export function widen(atoms: Atoms): Atoms {
  return joinOver(atoms, (atom) =>
    typeof atom === 'string' ? STRING : typeof atom === 'number' ? NUMBER : [atom],
  );
}

/** What `typeof` gives, if that is known. */
export function typeOf(atom: Atom): string | undefined {
  if (isConstant(atom)) return typeof atom;
  if (atom instanceof KnownSymbol) return 'symbol';
  if (isVague(atom)) return undefined;
  return atom instanceof Some ? atom.type : atom.kind === 'function' ? 'function' : 'object';
}

export function truthOf(atom: Atom): boolean | undefined {
  if (isConstant(atom)) return !!atom;
  if (atom instanceof Some) return atom.type === 'symbol' ? true : undefined;
  return isVague(atom) ? undefined : true;
}

/** The booleans that a test can give over these atoms. Where it gives `undefined`, either. */
export function testOver<Item>(items: Iterable<Item>, test: (item: Item) => boolean | undefined): Atoms {
  return joinOver(items, (item) => {
    const result = test(item);
    return result === undefined ? BOOLEAN : [result];
  });
}

/** The one constant that a value must be, in a box because it may be `undefined`. */
export function constantOf(atoms: Atoms): { value: Constant } | undefined {
  const [atom] = atoms;
  return atoms.length === 1 && isConstant(atom) ? { value: atom } : undefined;
}

export function argumentAt({ items, more }: Sequence, index: number): Atoms {
  return items[index] ?? (more ? join(more, UNDEFINED) : UNDEFINED);
}

export const argumentsFrom = ({ items, more }: Sequence, index: number): Sequence => ({
  items: items.slice(index),
  more,
});

export const allOf = ({ items, more }: Sequence): Atoms =>
  join(
    joinOver(items, (item) => item),
    more ?? NOTHING,
  );

export function concatenate(first: Sequence, second: Sequence): Sequence {
  return first.more
    ? { items: first.items, more: join(first.more, allOf(second)) }
    : { items: [...first.items, ...second.items], more: second.more };
}

/** Equal for equal atoms. */
export function atomKey(atom: Atom): string {
  if (isConstant(atom)) return typeof atom === 'string' ? `"${atom}` : `${atom}`;
  return atom instanceof Some ? atom.type : atom instanceof KnownSymbol ? atom.key : `#${atom.id}`;
}
