// Loops. One whose course is known is followed turn by turn, and any other until its variables stop growing.

import { ts } from 'ts-morph';
import { UNROLLED_LOAD_STEPS, UNROLLED_STEPS } from '../limits.js';
import { eitherListing, type Elements } from './arrays.js';
import { isNullish, join, widen, type Atom, type Atoms } from '../machine/atoms.js';
import type { Machine } from '../machine/machine.js';
import { ancestryOf, type Key } from './properties.js';
import { ownKeys } from './own-keys.js';
import { test } from './conditions.js';
import {
  branch,
  joinLocals,
  land,
  newEnvironment,
  readVariable,
  variableAt,
  writeVariable,
  type CallFrame,
  type Locals,
} from './frame.js';
import { iterate } from './iteration.js';
import { bind } from './patterns.js';
import { declareVariables, execute, perform } from './statements.js';

/** Turns after which a loop that still grows is given up. */
const MAX_TURNS = 12;

export function executeLoop(frame: CallFrame, node: ts.IterationStatement): void {
  const { environment } = frame;
  if (ts.isForInStatement(node) || ts.isForOfStatement(node)) executeEach(frame, node);
  else executeWhile(frame, node as ts.ForStatement | ts.WhileStatement | ts.DoStatement);
  frame.environment = environment;
}

/** Closures made in a loop each see the variables of their own turn. */
function startTurn(frame: CallFrame, node: ts.IterationStatement): void {
  const { environment, machine } = frame;
  if (!environment.module.bindings.capturingLoops.has(node) && !ts.isSourceFile(frame.owner)) return;
  const isUnderWay = environment.node === node;
  const counters = isUnderWay && ts.isForStatement(node) ? countersOf(node) : [];
  const carried = counters.flatMap((name) => variableAt(frame, name) ?? []);
  const values = carried.map((variable) => readVariable(frame, variable));
  frame.environment = newEnvironment(machine, node, isUnderWay ? environment.parent! : environment);
  carried.forEach((variable, at) => writeVariable(frame, variable, values[at]!));
}

function countersOf({ initializer }: ts.ForStatement): ts.Node[] {
  const isScoped =
    initializer && ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.Let;
  return isScoped ? initializer.declarations.map(({ name }) => name) : [];
}

function executeBody(frame: CallFrame, node: ts.IterationStatement): void {
  const { machine } = frame;
  const { region } = machine;
  const jumps = frame.jumps.length;
  execute(frame, node.statement);
  frame.locals = joinLocals(frame.locals, land(frame, 'continue', node));
  if (frame.jumps.length === jumps) machine.region = region;
}

function mayUnroll(machine: Machine, since: number): boolean {
  const allowed = machine.isLoading ? UNROLLED_LOAD_STEPS : UNROLLED_STEPS;
  return machine.effort === 'full' && machine.steps - since < (machine.task ? allowed / 20 : allowed);
}

/** `for (…; …; …)`, `while` and `do` */
function executeWhile(frame: CallFrame, node: ts.ForStatement | ts.WhileStatement | ts.DoStatement): void {
  const { machine } = frame;
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  const { initializer, incrementor } = node as Partial<ts.ForStatement>;
  startTurn(frame, node);
  if (initializer && ts.isVariableDeclarationList(initializer)) declareVariables(frame, initializer);
  else if (initializer) perform(frame, initializer);

  let ended: Locals | undefined;
  const check = (): void => {
    const [yes, no] = condition && frame.locals ? test(frame, condition) : [frame, undefined];
    ended = joinLocals(ended, no?.locals);
    frame.locals = yes?.locals;
  };
  const turn = (): void => {
    executeBody(frame, node);
    if (frame.locals) startTurn(frame, node);
    if (frame.locals && incrementor) perform(frame, incrementor);
    check();
  };

  const [since, jumps] = [machine.steps++, frame.jumps.length];
  if (!ts.isDoStatement(node)) check();
  while (frame.locals && !ended && frame.jumps.length === jumps && mayUnroll(machine, since)) {
    machine.steps++;
    turn();
  }
  if (frame.locals) untilStable(frame, turn);
  frame.locals = ended;
}

/** `for…in` and `for…of` */
function executeEach(frame: CallFrame, node: ts.ForInStatement | ts.ForOfStatement): void {
  const { machine } = frame;
  const source = perform(frame, node.expression);
  if (!frame.locals) return;
  const { items, more, isExact } = ts.isForInStatement(node)
    ? eitherListing(source.filter((atom) => !isNullish(atom)).map((atom) => enumerate(machine, atom)))
    : machine.at(node.expression, () => iterate(machine, source, !!node.awaitModifier));
  const { initializer } = node;
  const turn = (item: Atoms): void => {
    startTurn(frame, node);
    bind(
      frame,
      ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]!.name : initializer,
      item,
    );
    if (frame.locals) executeBody(frame, node);
  };

  const since = machine.steps;
  let left = more;
  for (const item of items) {
    // Copying properties one by one keeps them apart, which is worth more than it costs.
    if (
      machine.effort === 'spent' ||
      machine.steps - since > (machine.isLoading ? UNROLLED_LOAD_STEPS : UNROLLED_STEPS) * 4
    )
      left = join(left, item);
    else if (frame.locals)
      branch(frame, [frame.locals, () => turn(item)], [isExact ? undefined : frame.locals]);
  }
  if (frame.locals && left.length > 0) frame.locals = untilStable(frame, () => turn(left));
}

/** The keys that `for…in` gives, inherited ones too. */
function enumerate(machine: Machine, target: Atom): Elements {
  const keys = new Map<Key, boolean>();
  for (const holder of ancestryOf(machine, target))
    for (const { key, isSure } of ownKeys(machine, holder)) if (!keys.has(key)) keys.set(key, isSure);
  return {
    items: [...keys.keys()].filter((key) => typeof key === 'string').map((key) => [key]),
    more: [...keys.keys()].filter((key) => typeof key !== 'string'),
    isExact: [...keys.values()].every(Boolean),
  };
}

/** Repeats a turn until it adds nothing, and gives all that the locals can be at its start. */
function untilStable(frame: CallFrame, turn: () => void): Locals {
  const { machine } = frame;
  // In a task, a change to the heap has the whole task evaluated again. In line, the loop has to watch for it.
  const outer = machine.task;
  const own = outer ? undefined : machine.newTask();
  let start = frame.locals!;
  for (let turns = 1; ; turns++) {
    if (own) own.isStale = false;
    machine.task = outer ?? own;
    machine.enterRegion();
    frame.locals = start;
    turn();
    machine.task = outer;
    if (own) machine.settle();
    const grown = joinLocals(start, frame.locals)!;
    if (grown === start && !own?.isStale) return start;
    const before = start;
    start = grown.map((atoms, index) => (atoms === before[index] ? atoms : widen(atoms)));
    if (turns >= (machine.effort === 'spent' ? 2 : own ? MAX_TURNS * 4 : MAX_TURNS)) {
      machine.isLossy = true;
      return start;
    }
  }
}
