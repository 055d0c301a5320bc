// Values: descriptions of where something comes from, such as "this expression" or "my second argument".

import { ts } from 'ts-morph';
import { nodeId } from '../../syntax/internals.js';
import { pathDepth, pathKey, type Path } from './path.js';
import { RECEIVER } from '../../knowledge/entry.js';

/** Whose arguments: a function's or class's, or those of the call at this level of the path being asked about. */
export type Owner = ts.Node | number;

export interface Arguments {
  receiver: Value;
  /** Anything array-like. */
  list: Value;
  /** Present where constants among them decide a branch of the callee, which then gets a cell of its own. */
  known?: KnownArguments;
}

export interface KnownArguments {
  key: string;
  /** By position. */
  values: ReadonlyMap<number, unknown>;
}

export interface Binding {
  owner: Owner;
  args: Arguments;
}

/** A description of where a value comes from. Nothing is evaluated until a question is asked of it. */
export type Value = { depth: number; key?: string } & (
  | { kind: 'node'; node: ts.Node; bindings: readonly Binding[] }
  | { kind: 'argument'; owner: Owner; index: number }
  /** The list of arguments from `index` on. */
  | { kind: 'rest'; owner: Owner; index: number }
  | { kind: 'list'; items: readonly Value[]; tail?: Value }
  /** An array that holds `item` at positions that are not known. */
  | { kind: 'bag'; item: Value }
  | { kind: 'derived'; base: Value; path: Path }
  | { kind: 'union'; members: readonly Value[] }
  /** `localName` is what the project calls a package's whole or default export. */
  | {
      kind: 'outside';
      name: string;
      localName?: string;
      platform: boolean;
      declarations: readonly ts.Node[];
      /** The import that it comes from, and the members that were read from there. */
      imported?: { specifier: ts.StringLiteralLike; members: readonly string[] };
    }
  /** A method or class under its first few decorators. */
  | { kind: 'decorated'; node: ts.Node; layers: number }
  /** Could be anything. */
  | { kind: 'opaque' }
  /** An argument that was not given. */
  | { kind: 'absent' }
);

export type ValueOf<Kind extends Value['kind']> = Extract<Value, { kind: Kind }>;
export type Parameter = ValueOf<'argument' | 'rest'>;
export type Outside = ValueOf<'outside'>;

export const OPAQUE: Value = { kind: 'opaque', depth: 0, key: '?' };
export const ABSENT: Value = { kind: 'absent', depth: 0, key: '-' };
const UNBOUND: readonly Binding[] = [];

export const argumentsDepth = (args: Arguments): number => Math.max(args.receiver.depth, args.list.depth);
const deepest = (values: readonly Value[]): number =>
  values.reduce((most, { depth }) => Math.max(most, depth), 0);

export function nodeValue(node: ts.Node, bindings = UNBOUND): Value {
  const depth = bindings.reduce((most, { args }) => Math.max(most, argumentsDepth(args) + 1), 0);
  return { kind: 'node', node, bindings, depth };
}

export function argument(owner: Owner, index: number): Parameter {
  return { kind: 'argument', owner, index, depth: 0 };
}

export function restArguments(owner: Owner, index: number): Parameter {
  return { kind: 'rest', owner, index, depth: 0 };
}

export function list(items: readonly Value[], tail?: Value): Value {
  if (tail?.kind === 'list') return list([...items, ...tail.items], tail.tail);
  if (tail && items.length === 0) return tail;
  return { kind: 'list', items, tail, depth: Math.max(deepest(items), tail?.depth ?? 0) };
}

export function bag(item: Value): Value {
  return { kind: 'bag', item, depth: item.depth };
}

export function derived(base: Value, path: Path): Value {
  if (path.length === 0 || base === ABSENT) return base;
  return { kind: 'derived', base, path, depth: Math.max(base.depth, pathDepth(path)) + 1 };
}

export function union(members: readonly Value[]): Value {
  return members.length === 1 ? members[0]! : { kind: 'union', members, depth: deepest(members) };
}

export function outside(name: string, platform: boolean, declarations: readonly ts.Node[] = []): Outside {
  return { kind: 'outside', name, platform, declarations, depth: 0 };
}

export function argumentsOf(items: readonly Value[], receiver: Value = OPAQUE): Arguments {
  return { receiver, list: list(items) };
}

export const OPAQUE_ARGUMENTS: Arguments = { receiver: OPAQUE, list: OPAQUE };

/** The arguments that an owner receives, whatever they are. */
export function ownArguments(owner: Owner): Arguments {
  return { receiver: argument(owner, RECEIVER), list: restArguments(owner, 0) };
}

export function itemAt(items: Value, index: number): Value {
  if (items.kind === 'rest') return argument(items.owner, items.index + index);
  if (items.kind === 'opaque') return items;
  if (items.kind !== 'list') return derived(items, [{ kind: 'element', index }]);
  return items.items[index] ?? (items.tail ? itemAt(items.tail, index - items.items.length) : ABSENT);
}

export function itemsFrom(items: Value, index: number): Value {
  if (index === 0 || items.kind === 'opaque') return items;
  if (items.kind === 'rest') return restArguments(items.owner, items.index + index);
  if (items.kind === 'bag') return items;
  if (items.kind !== 'list') return bag(derived(items, [{ kind: 'iterate' }]));
  return list(
    items.items.slice(index),
    items.tail && itemsFrom(items.tail, Math.max(0, index - items.items.length)),
  );
}

export function argumentAt(args: Arguments, index: number): Value {
  return index === RECEIVER ? args.receiver : itemAt(args.list, index);
}

const ownerKey = (owner: Owner): string => (typeof owner === 'number' ? `L${owner}` : `${nodeId(owner)}`);
export const argumentsKey = (args: Arguments): string => `${valueKey(args.receiver)};${valueKey(args.list)}`;

/** Equal for equal descriptions. */
export function valueKey(value: Value): string {
  return (value.key ??= describe(value));
}

function describe(value: Value): string {
  switch (value.kind) {
    case 'node':
      return value.bindings.reduce(
        (key, { owner, args }) => `${key}{${ownerKey(owner)}=${argumentsKey(args)}}`,
        `${nodeId(value.node)}`,
      );
    case 'argument':
      return `${ownerKey(value.owner)}@${value.index}`;
    case 'rest':
      return `${ownerKey(value.owner)}@${value.index}+`;
    case 'list':
      return `[${value.items.map(valueKey).join()}|${value.tail ? valueKey(value.tail) : ''}]`;
    case 'bag':
      return `[*${valueKey(value.item)}]`;
    case 'derived':
      return `<${valueKey(value.base)}${pathKey(value.path)}>`;
    case 'union':
      return `(${value.members.map(valueKey).join('|')})`;
    case 'decorated':
      return `${nodeId(value.node)}^${value.layers}`;
    case 'outside':
      return `"${value.name}"${value.platform}${value.localName ?? ''}${value.imported ? nodeId(value.imported.specifier) : ''}`;
    default:
      return value.kind;
  }
}

/** The values of an argument list or array literal. Positions hold up to the first spread, and in it if it comes last. */
export function listOf(elements: readonly ts.Expression[]): Value {
  const firstSpread = elements.findIndex(ts.isSpreadElement);
  const values = elements.map((element) =>
    nodeValue(ts.isSpreadElement(element) ? element.expression : element),
  );
  if (firstSpread < 0) return list(values);
  if (firstSpread === elements.length - 1)
    return { kind: 'list', items: values.slice(0, -1), tail: values.at(-1), depth: 0 };
  const others = values.map((value, at) =>
    ts.isSpreadElement(elements[at]!) ? derived(value, [{ kind: 'iterate' }]) : value,
  );
  return list(values.slice(0, firstSpread), bag(union(others.slice(firstSpread))));
}
