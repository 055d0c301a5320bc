// Variables and parameters: `const a = x`, `a = y`, `a[key] = z`, `Object.assign(a, b)`.

import { ts } from 'ts-morph';
import { isClassFactoryResult } from '../lookup/classes.js';
import { nodeId } from '../../syntax/internals.js';
import type { Lookup } from '../lookup/lookup.js';
import type { Subject } from '../solver/cell.js';
import {
  assignmentTo,
  encloses,
  hasModifier,
  isConst,
  isNull,
  isUndefined,
  scopeOf,
  unwrap,
} from '../../syntax/nodes.js';
import { STORED } from '../model/guards.js';
import { entersCollection, isInvocation, type Path } from '../model/path.js';
import { ABSENT, OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { MAX_OWN_PARTS } from '../solver/limits.js';
import { askByType } from './opaque.js';
import { givenTo } from './patterns.js';
import { askMutations } from './mutations.js';

export type Variable = ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration;

const isVariable = (node: ts.Node): node is Variable =>
  ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node);

/** A name at one place in the code, where only some of the assignments to it may apply. */
export function askName(flow: Flow, name: ts.Identifier, path: Path): void {
  const value = flow.lookup.symbols.valueOf(name);
  const node = value.kind === 'node' ? value.node : undefined;
  // What a dependency made is followed in place, since a cell would hide the arguments of the calls on it.
  if (
    node &&
    ts.isVariableDeclaration(node) &&
    path.some(isInvocation) &&
    isPackageMade(flow.lookup, node, path)
  )
    return flow.follow(node.initializer!, path);
  const isAssignable =
    node &&
    (isVariable(node) ? !isConst(node) : ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node));
  const reaching = isAssignable ? flow.lookup.writes.reaching(name, node) : undefined;
  if (!node || !reaching) return flow.ask(value, path);
  const subject: Subject = {
    key: `given${nodeId(node)}:${reaching.map(nodeId).join()}`,
    node,
    isValue: true,
    retains: (_, owner) => encloses(owner, node),
    evaluate(inner, asked) {
      if (isVariable(node)) return askVariable(inner, node, asked, reaching);
      for (const write of reaching) inner.ask(write === node ? value : givenTo(inner.lookup, write)!, asked);
    },
  };
  flow.consult(subject, path);
}

/** `const limit = pLimit(2)` */
function isPackageMade(lookup: Lookup, node: ts.VariableDeclaration, [step]: Path): boolean {
  if (!node.initializer || !isConst(node) || step?.kind === 'construct' || step?.kind === 'element')
    return false;
  return !!lookup.provenances.at(node.initializer) && lookup.writes.extensionsOf(node).length === 0;
}

/** A variable holds whatever it is given: by its declaration and every assignment, or only by those in `reaching`. */
export function askVariable(flow: Flow, node: Variable, path: Path, reaching?: readonly ts.Node[]): void {
  const { lookup } = flow;
  const [step, ...rest] = path;
  if (step?.kind === 'construct' && rest.length === 0 && isClassFactoryResult(node)) {
    return flow.error(lookup.classes.declared(node));
  }
  if (hasModifier(node, ts.ModifierFlags.Ambient) || ts.isForInStatement(node.parent.parent))
    return flow.ask(OPAQUE, path);

  const writes =
    reaching?.filter((each) => each !== node) ?? (isConst(node) ? [] : lookup.writes.assignmentsTo(node));
  const initial = !reaching || reaching.includes(node) ? givenTo(lookup, node) : undefined;
  const startsEmpty =
    !!node.initializer && (isNull(unwrap(node.initializer)) || isUndefined(unwrap(node.initializer)));
  const isFilledLater = ts.isVariableDeclaration(node) && writes.length > 0 && (startsEmpty || !initial);
  if (initial && !(isFilledLater && path.length > 0)) {
    const mayBeEmpty = isFilledLater || ts.isBindingElement(node);
    flow.guarded(path.length === 0 && mayBeEmpty ? STORED : [], () => flow.ask(initial, path));
  } else if (isFilledLater && path.length === 0 && (reaching?.includes(node) ?? true)) {
    flow.guarded(STORED, () => flow.ask(ABSENT, path));
  }
  const ownParts = writes.length > 0 ? lookup.writes.ownPartsOf(node) : [];
  for (const write of writes) {
    const isFollowed = ownParts.length <= MAX_OWN_PARTS || !ownParts.includes(write);
    flow.guarded(path.length === 0 ? STORED : [], () =>
      isFollowed
        ? flow.ask(givenTo(lookup, write)!, path)
        : askByType(flow, assignmentTo(write)!.right, path),
    );
  }
  if ((!initial && writes.length === 0) || isAssignedAsMember(lookup, node)) flow.ask(OPAQUE, path);

  if (entersCollection(path) && isHandedOut(lookup, node)) flow.ask(OPAQUE, path);
  if (ts.isParameter(node)) askMutations(flow, node, path);
}

/** `Hooks.onSave = …`, for an `export let` in a namespace. */
function isAssignedAsMember({ index }: Lookup, node: Variable): boolean {
  const isShared =
    !isConst(node) &&
    hasModifier(node, ts.ModifierFlags.Export) &&
    ts.isModuleBlock(node.parent.parent.parent);
  return isShared && index.hasWrites(node.name.getText());
}

/** Another package may fill a collection that is exported, or that a function gives to all its callers. */
function isHandedOut({ uses }: Lookup, node: Variable): boolean {
  const isReturned = (use: ts.Node): boolean =>
    ts.isReturnStatement(use.parent) && scopeOf(use) !== scopeOf(node);
  return (
    hasModifier(node, ts.ModifierFlags.Export) ||
    (ts.isIdentifier(node.name) && uses.referencesTo(node).some(isReturned))
  );
}
