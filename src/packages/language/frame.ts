// One run of one function: its variables from line to line, and how its branches come together again.

import type { ts } from 'ts-morph';
import { join, NOTHING, Some, UNDEFINED, type Atoms } from '../machine/atoms.js';
import type { ShippedVariable } from '../machine/bindings.js';
import type { LexicalEnvironment, Slot } from '../machine/heap.js';
import { storedBy } from '../machine/late-writes.js';
import type { Machine } from '../machine/machine.js';
import { canWait, importName } from './modules.js';
import { aged } from './properties.js';

/** The function's own variables at one point. Never changed in place, so that branches can share them. */
export type Locals = readonly Atoms[];

/** A `break`, `continue` or `return` that has not reached its target yet. */
export interface Jump {
  kind: 'break' | 'continue' | 'return';
  target?: ts.Node;
  locals: Locals;
}

export interface CallFrame {
  machine: Machine;
  environment: LexicalEnvironment;
  /** The function or file whose code this is. */
  owner: ts.Node;
  borrowed: ReadonlyMap<ShippedVariable, number> | undefined;
  /** Undefined where control cannot get to. */
  locals: Locals | undefined;
  jumps: Jump[];
  returned: Atoms;
  /** Inside a `try`: all that the locals have held, since a `catch` may start at any point. */
  everHeld?: Locals;
  onYield?: (value: Atoms) => Atoms;
}

/** In place of a borrowed variable, until a test has narrowed it. */
const AS_SHARED: Atoms = [new Some('absent')];

export function newFrame(machine: Machine, environment: LexicalEnvironment): CallFrame {
  const locals = new Array<Atoms>(environment.module.bindings.localCount(environment.node)).fill(UNDEFINED);
  const borrowed = environment.module.bindings.borrowedBy(environment.node);
  for (const index of borrowed?.values() ?? []) locals[index] = AS_SHARED;
  return { machine, environment, borrowed, owner: environment.node, locals, jumps: [], returned: NOTHING };
}

/** The variables of one call, or of one turn of a loop. */
export function newEnvironment(
  machine: Machine,
  node: ts.Node,
  parent: LexicalEnvironment,
): LexicalEnvironment {
  const environment = machine.once(node, 'environment', (): LexicalEnvironment => {
    return { node, parent, module: parent.module, birth: machine.birth(), slots: new Map() };
  });
  environment.birth.region = machine.region;
  return environment;
}

export function variableAt(frame: CallFrame, node: ts.Node): ShippedVariable | undefined {
  return frame.environment.module.bindings.variableAt(node);
}

/** Its place among the locals, if it can be followed from line to line and narrowed by conditions. */
export function localIndex(frame: CallFrame, variable: ShippedVariable): number | undefined {
  return variable.owner === frame.owner && !variable.isShared
    ? variable.index
    : frame.borrowed?.get(variable);
}

export function readVariable(frame: CallFrame, variable: ShippedVariable): Atoms {
  const index = localIndex(frame, variable);
  const held = index === undefined ? AS_SHARED : (frame.locals?.[index] ?? NOTHING);
  const isShared = held === AS_SHARED || (variable.owner !== frame.owner && held.includes(AS_SHARED[0]));
  return isShared ? readShared(frame.machine, frame.environment, variable) : held;
}

/** Whether a variable stands for an import, which is looked up when it is used. */
export function isLazyImport(
  { module }: LexicalEnvironment,
  { imported, isAssigned }: ShippedVariable,
): boolean {
  return !!imported && (imported.by === 'import' || (!isAssigned && canWait(module, imported.specifier)));
}

export function readShared(machine: Machine, from: LexicalEnvironment, variable: ShippedVariable): Atoms {
  if (isLazyImport(from, variable)) return importName(machine, from.module, variable.imported!);
  const slot = slotOf(machine, homeOf(from, variable), variable);
  const held = machine.read(slot);
  const atoms = held.length > 0 ? held : UNDEFINED;
  if (slot.generation >= machine.generation) return atoms;
  return aged(machine, atoms, storedBy(variable.lateWrites, slot), variable.isGrown);
}

/** `writer` is the left side of an assignment, and is left out for a declaration. */
export function writeVariable(
  frame: CallFrame,
  variable: ShippedVariable,
  value: Atoms,
  writer?: ts.Node,
): void {
  const { machine } = frame;
  const index = localIndex(frame, variable);
  if (index !== undefined) {
    narrowVariable(frame, variable, value);
    const { everHeld } = frame;
    if (everHeld) frame.everHeld = everHeld.with(index, join(everHeld[index]!, value));
    if (!variable.isCaptured) return;
  }
  const home = homeOf(frame.environment, variable);
  const slot = slotOf(machine, home, variable);
  const isSure = machine.isSure(home);
  if (writer && !isSure && slot.atoms.length === 0) machine.add(slot, UNDEFINED);
  machine.write(slot, value, isSure && !home.birth.isMany);
  if (slot.writer !== writer) machine.change(slot).writer = writer;
}

export function narrowVariable(frame: CallFrame, variable: ShippedVariable, value: Atoms): void {
  const index = localIndex(frame, variable)!;
  if (!frame.locals || frame.locals[index] === value) return;
  // Several times faster than `with`.
  const locals = frame.locals.slice();
  locals[index] = value;
  frame.locals = locals;
}

function homeOf(from: LexicalEnvironment, { home, owner }: ShippedVariable): LexicalEnvironment {
  let environment = from;
  while (environment.node !== home && environment.node !== owner && environment.parent)
    environment = environment.parent;
  return environment;
}

function slotOf(machine: Machine, home: LexicalEnvironment, variable: ShippedVariable): Slot {
  return machine.slotIn(home.slots, variable, home.birth, NOTHING);
}

/** Gives `first` itself if `second` adds nothing. */
export function joinLocals(first: Locals | undefined, second: Locals | undefined): Locals | undefined {
  if (!first || !second || first === second) return first ?? second;
  let joined: Atoms[] | undefined;
  for (let index = 0; index < first.length; index++) {
    const atoms = join(first[index]!, second[index]!);
    if (atoms !== first[index]) (joined ??= [...first])[index] = atoms;
  }
  return joined ?? first;
}

/** One way that control may go: the locals that it starts with, if it can be taken at all, and its code. */
export type Branch = [start: Locals | undefined, run?: () => void];

/** Runs the branches that can be taken, and goes on from all that end normally. */
export function branch(frame: CallFrame, ...branches: Branch[]): void {
  const { machine } = frame;
  const possible = branches.filter(([start]) => start);
  const jumps = frame.jumps.length;
  let after: Locals | undefined;
  for (const [start, run] of possible) {
    frame.locals = start;
    if (run) machine.perhaps(run, possible.length > 1);
    after = joinLocals(after, frame.locals);
  }
  frame.locals = after;
  // After `if (…) return`, the rest of the function may not run.
  if (possible.length > 1 && frame.jumps.length > jumps) machine.enterRegion();
}

/** Removes the jumps of one kind to a statement, and gives the locals that they bring. */
export function land(frame: CallFrame, kind: Jump['kind'], target: ts.Node): Locals | undefined {
  let locals: Locals | undefined;
  frame.jumps = frame.jumps.filter((jump) => {
    const isHere = jump.kind === kind && jump.target === target;
    if (isHere) locals = joinLocals(locals, jump.locals);
    return !isHere;
  });
  return locals;
}

/** Runs a statement that `break` can leave. What follows it is as certain as what came before, unless a jump passes it. */
export function breakable(frame: CallFrame, statement: ts.Node, run: () => void): void {
  const { machine } = frame;
  const { region } = machine;
  const jumps = frame.jumps.length;
  run();
  frame.locals = joinLocals(frame.locals, land(frame, 'break', statement));
  if (frame.jumps.length === jumps) machine.region = region;
  else machine.enterRegion();
}
