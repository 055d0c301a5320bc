// Puts a call's arguments in for parameters, which is how one summary of a wrapper serves every call site.

import { ts } from 'ts-morph';
import { encloses } from '../../syntax/nodes.js';
import { isInvocation, type Path } from './path.js';
import {
  argumentAt,
  bag,
  derived,
  itemsFrom,
  list,
  nodeValue,
  OPAQUE,
  OPAQUE_ARGUMENTS,
  ownArguments,
  union,
  type Arguments,
  type Binding,
  type Value,
  type ValueOf,
} from './values.js';

/** How many calls deep a value remembers its arguments. Beyond that it is opaque, which keeps every run finite. */
const MAX_DEPTH = 3;

/** Replaces parameters by the arguments bound to them, all at once. */
export function substitute(value: Value, bindings: readonly Binding[]): Value {
  switch (value.kind) {
    case 'argument':
    case 'rest': {
      const args = bindings.find(({ owner }) => owner === value.owner)?.args;
      if (!args) return value;
      return value.kind === 'rest' ? itemsFrom(args.list, value.index) : argumentAt(args, value.index);
    }
    case 'node':
      return close(value, bindings);
    case 'list':
      return list(
        value.items.map((item) => substitute(item, bindings)),
        value.tail && substitute(value.tail, bindings),
      );
    case 'bag':
      return bag(substitute(value.item, bindings));
    case 'derived': {
      const result = derived(substitute(value.base, bindings), substitutePath(value.path, bindings));
      return result.depth > MAX_DEPTH + 1 ? OPAQUE : result;
    }
    case 'union':
      return union(value.members.map((member) => substitute(member, bindings)));
    default:
      return value;
  }
}

function close(value: ValueOf<'node'>, bindings: readonly Binding[]): Value {
  if (ts.isLiteralExpression(value.node)) return value;
  const captured = bindings.filter(
    ({ owner }) =>
      typeof owner !== 'number' &&
      owner !== value.node &&
      encloses(owner, value.node) &&
      !value.bindings.some((binding) => binding.owner === owner),
  );
  if (captured.length === 0 && value.bindings.length === 0) return value;
  const updated = value.bindings.map(({ owner, args }) => ({
    owner,
    args: substituteArguments(args, bindings),
  }));
  return nodeValue(
    value.node,
    [...updated, ...captured].map(({ owner, args }) => ({
      owner,
      args: { receiver: shallow(args.receiver), list: shallow(args.list) },
    })),
  );
}

function shallow(value: Value): Value {
  if (value.depth < MAX_DEPTH) return value;
  return value.kind === 'list' ? list(value.items.map(shallow), value.tail && shallow(value.tail)) : OPAQUE;
}

function substituteArguments(args: Arguments, bindings: readonly Binding[]): Arguments {
  return {
    known: args.known,
    receiver: substitute(args.receiver, bindings),
    list: substitute(args.list, bindings),
  };
}

export function substitutePath(path: Path, bindings: readonly Binding[]): Path {
  return path.map((step) =>
    'args' in step ? { ...step, args: substituteArguments(step.args, bindings) } : step,
  );
}

/** The same question with placeholders for its arguments, so that one answer serves every call site. */
export function withPlaceholders(path: Path): Path {
  return path.map((step, level) =>
    'args' in step ? { ...step, args: { ...ownArguments(level), known: step.args.known } } : step,
  );
}

/** What the placeholders of `withPlaceholders(path)` stand for. */
export function placeholderBindings(path: Path): Binding[] {
  return path.flatMap((step, level) => ('args' in step ? [{ owner: level, args: step.args }] : []));
}

export function withoutArguments(path: Path): Path {
  return path.map((step) => (isInvocation(step) ? { ...step, args: OPAQUE_ARGUMENTS } : step));
}
