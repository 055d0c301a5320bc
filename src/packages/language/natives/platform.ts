// The platform as a package sees it. Which globals and members exist, and what inherits from what, is read off the
// real objects of this process. None of their functions is called here, and nothing about this machine is kept.

import { createRequire, isBuiltin } from 'node:module';
import type { ts } from 'ts-morph';
import {
  ABSENT,
  ANYTHING,
  BIGINT,
  BOOLEAN,
  DATA,
  isObject,
  join,
  joinOver,
  NUMBER,
  STRING,
  typeOf,
  UNDEFINED,
  type Atom,
  type Atoms,
} from '../../machine/atoms.js';
import type { HeapObject } from '../../machine/heap.js';
import type { Machine } from '../../machine/machine.js';
import { getProperty, isSymbolKey, lookUp } from '../properties.js';
import { defineProperty } from '../property-writes.js';
import { newArray, unordered } from '../arrays.js';

const loadBuiltin = createRequire(__filename);

/** Loading these prints a warning. */
const NOISY_MODULES = /^(?:_|punycode|sys|wasi|constants|test|sqlite|trace_events|repl|domain)/;
const GLOBAL_VALUES =
  /^(?:[A-Z]\w*|console|process|performance|crypto|fetch|atob|btoa|structuredClone|queueMicrotask|(?:set|clear)(?:Timeout|Interval|Immediate)|parse(?:Int|Float)|is(?:NaN|Finite)|(?:en|de)codeURI\w*|(?:un)?escape|eval)$/;
/** What wrappers test for to find a module loader that is not there. */
const NEVER_DEFINED = /^(?:define|module|exports|require|this|__\w+__)$/;
const LANGUAGE_CONSTANTS = /^(?:Number|Math|\w+Array|\w*Error\.prototype)$/;

const WHAT_ACCESSORS_GIVE: [RegExp, Atoms][] = [
  [/^(?:size|length|byteLength|byteOffset|status)$/, NUMBER],
  [
    /^(?:source|flags|description|href|origin|protocol|host|hostname|port|pathname|search|hash|username|password|name|message)$/,
    STRING,
  ],
  [/^(?:global|ignoreCase|multiline|sticky|unicode|dotAll|aborted|ok)$/, BOOLEAN],
];

const HIDDEN_PROTOTYPES: Record<string, object | undefined> = {
  Generator: Object.getPrototypeOf(function* () {}).prototype,
  AsyncGenerator: Object.getPrototypeOf(async function* () {}).prototype,
  TypedArray: Object.getPrototypeOf(Uint8Array.prototype),
};

function platformObject(machine: Machine, name: string, real: object | undefined): HeapObject {
  let object = machine.platform.get(name);
  if (!object) {
    const parent = real && (Object.getPrototypeOf(real) as object | null);
    const prototype = parent
      ? [platformObject(machine, parentName(name, parent), parent)]
      : real
        ? [null]
        : ANYTHING;
    const kind = typeof real === 'function' ? 'function' : 'object';
    object = machine.create(kind, prototype, { region: -1, generation: 0, epoch: 0, isMany: false });
    object.platform = { name, real };
    object.isError = real === Error.prototype || real instanceof Error;
    machine.platform.set(name, object);
  }
  return object;
}

function parentName(child: string, parent: object): string {
  const isPrototype = typeof parent !== 'function' || parent === Function.prototype;
  const type = isPrototype ? Object.getOwnPropertyDescriptor(parent, 'constructor')?.value : parent;
  if (typeof type !== 'function')
    return child.startsWith('Generator') ? 'Iterator.prototype' : `${child}.__proto__`;
  const module = type.name === 'EventEmitter' ? 'events' : child.split('.')[0]!;
  const isGlobal = type.name === 'TypedArray' || realGlobal(type.name) === type;
  return `${isGlobal || !isBuiltin(module) ? '' : `${module}.`}${type.name}${isPrototype ? '.prototype' : ''}`;
}

const realGlobal = (name: string): unknown =>
  GLOBAL_VALUES.test(name) ? Reflect.get(globalThis, name) : undefined;

export function globalNamed(machine: Machine, name: string): Atoms {
  return getProperty(machine, [platformObject(machine, 'globalThis', Object.create(null) as object)], name);
}

export function nodeModule(machine: Machine, name: string): Atoms {
  return NOISY_MODULES.test(name)
    ? ANYTHING
    : [platformObject(machine, name, loadBuiltin(`node:${name}`) as object)];
}

/** The prototype of a class as the builtins table names it: `Array`, `crypto.Hash`. */
export function prototypeNamed(machine: Machine, className: string): HeapObject {
  const name = `${className}.prototype`;
  const known = machine.platform.get(name);
  if (known) return known;
  const [first = '', ...members] = className.split('.');
  const root =
    members.length > 0 && isBuiltin(first) && !NOISY_MODULES.test(first)
      ? loadBuiltin(`node:${first}`)
      : realGlobal(first);
  const type = members.reduce((holder, member) => holder?.[member], root) as
    { prototype?: object } | undefined;
  return platformObject(machine, name, HIDDEN_PROTOTYPES[className] ?? type?.prototype);
}

export function prototypeOfPrimitive(machine: Machine, atom: Atom): HeapObject {
  const type = atom === null || atom === undefined ? 'object' : typeOf(atom)!;
  return prototypeNamed(machine, type === 'bigint' ? 'BigInt' : type[0]!.toUpperCase() + type.slice(1));
}

/** Undefined if the platform's object has no such member of its own. */
export function platformMember(machine: Machine, holder: HeapObject, key: string): Atoms | undefined {
  const { name: owner, real } = holder.platform!;
  if (owner === 'globalThis') return globalMember(machine, holder, key);
  if (!real) return ANYTHING;
  if (owner === 'Reflect' && /Metadata(?:Keys)?$/.test(key))
    return [platformObject(machine, `Reflect.${key}`, () => {})];
  if (owner === 'process.env') return join(STRING, UNDEFINED);
  const realKey = isSymbolKey(key) ? Reflect.get(Symbol, key.slice(1)) : key;
  const descriptor = realKey === undefined ? undefined : Object.getOwnPropertyDescriptor(real, realKey);
  // Other runtimes and bundlers add to `process`.
  if (!descriptor) return owner.startsWith('process') && !(key in real) ? DATA : undefined;
  const isLazyExport =
    !!descriptor.get &&
    /^(?:promises|webcrypto|subtle|env|[A-Z][a-z]\w*)$/.test(key) &&
    !owner.endsWith('.prototype');
  if (descriptor.get && !isLazyExport) {
    if (key === '__proto__' || isSymbolKey(key))
      return key === '\0species' ? [holder] : key === '__proto__' ? undefined : STRING;
    return WHAT_ACCESSORS_GIVE.find(([pattern]) => pattern.test(key))?.[1] ?? ANYTHING;
  }
  const value: unknown = isLazyExport ? Reflect.get(real, key) : descriptor.value;
  if (value === real) return [holder];
  const name =
    key === 'constructor' ? owner.replace(/\.prototype$/, '') : `${owner}.${key.replace('\0', '@')}`;
  return fromReal(machine, name, value, LANGUAGE_CONSTANTS.test(owner) || key === 'name' || isSymbolKey(key));
}

function globalMember(machine: Machine, global: HeapObject, key: string): Atoms {
  if (key === 'globalThis' || key === 'global') return [global];
  if (NEVER_DEFINED.test(key)) return [ABSENT];
  const value = realGlobal(key);
  // The code may also run in a browser, or somewhere else.
  return value === undefined ? [ABSENT, ...ANYTHING] : fromReal(machine, key, value, true);
}

function fromReal(machine: Machine, name: string, value: unknown, isSameEverywhere: boolean): Atoms {
  switch (typeof value) {
    case 'symbol':
      return [machine.symbol(value.description?.replace(/^Symbol\./, '') ?? name)];
    case 'string':
    case 'number':
      return isSameEverywhere ? [value] : typeof value === 'string' ? STRING : NUMBER;
    case 'boolean':
      return BOOLEAN;
    case 'bigint':
      return BIGINT;
    case 'undefined':
      return DATA;
    default:
      return value === null || (Array.isArray(value) && value !== Array.prototype)
        ? DATA
        : [platformObject(machine, name, value as object)];
  }
}

/** Plain data may be a string, a number, an array or an object, so it has the methods of each. */
export function memberOfData(machine: Machine, key: string): Atoms {
  if (key === 'length') return join(NUMBER, DATA);
  const methods = joinOver(['String', 'Array', 'Number'], (type) =>
    lookUp(machine, prototypeNamed(machine, type), key).filter(isObject),
  );
  return join(methods, DATA);
}

/** Makes `object` an instance of a platform class, with the contents that such an instance has. */
export function fillInstance(machine: Machine, object: HeapObject, className: string): HeapObject {
  if (/Array$|^Buffer$/.test(className)) machine.addInner(object, 'elements', NUMBER);
  else if (className === 'RegExp') defineProperty(machine, object, 'lastIndex', NUMBER, true, true);
  else if (
    !/^(?:Date|ArrayBuffer|DataView|URL\w*|Text..coder|Intl\..*|events.*|EventTarget)$/.test(className)
  )
    machine.addInner(object, 'others', ANYTHING);
  return object;
}

/** An instance of a class that the builtins table names, of which nothing else is known. */
export function newInstance(machine: Machine, className: string, elements = ANYTHING, tag = ''): Atoms {
  if (className === 'String') return STRING;
  if (className === 'Array') return [newArray(machine, unordered(elements), tag)];
  const kind = /Map$/.test(className)
    ? 'map'
    : /Set$/.test(className)
      ? 'set'
      : className === 'Iterator'
        ? 'iterator'
        : 'object';
  const prototype = prototypeNamed(machine, kind === 'iterator' ? 'Generator' : className);
  const object = machine.allocate(kind, [prototype], tag + className);
  if (kind === 'object') return [fillInstance(machine, object, className)];
  machine.addInner(object, 'elements', elements);
  return [object];
}

/** A pattern is kept only if no short input can make it backtrack for long. */
export function newRegExp(machine: Machine, literal: string, place: ts.Node): HeapObject {
  const object = machine.allocate('object', [prototypeNamed(machine, 'RegExp')], '', place);
  const end = literal.lastIndexOf('/');
  const bare = literal.slice(1, end).replace(/\\.|\[(?:\\.|[^\]])*\]/g, 'x');
  const isQuick = literal.length < 80 && !/\)[*+{]/.test(bare) && (bare.match(/[*+{?|]/g)?.length ?? 0) <= 3;
  try {
    if (isQuick) object.pattern ??= new RegExp(literal.slice(1, end), literal.slice(end + 1));
  } catch {
    // It needs a newer engine, so what it matches stays unknown.
  }
  return fillInstance(machine, object, 'RegExp');
}
