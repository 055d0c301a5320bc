// Statements in a package's code. One that cannot complete leaves the frame without locals.

import { ts } from 'ts-morph';
import { hasModifier } from '../../syntax/nodes.js';
import { NOTHING, join, UNDEFINED, type Atoms } from '../machine/atoms.js';
import { defineProperty } from './property-writes.js';
import { defineClass } from './classes.js';
import { switchCases, test } from './conditions.js';
import { evaluate } from './expressions.js';
import {
  branch,
  breakable,
  isLazyImport,
  joinLocals,
  variableAt,
  writeVariable,
  type CallFrame,
  type Locals,
} from './frame.js';
import { newClosure } from './functions.js';
import { executeLoop } from './loops.js';
import { bind } from './patterns.js';

const { SyntaxKind } = ts;

export function executeAll(frame: CallFrame, statements: readonly ts.Statement[]): void {
  hoist(frame, statements);
  for (const statement of statements) if (frame.locals) execute(frame, statement);
}

/** Function declarations exist from the start of their block. */
export function hoist(frame: CallFrame, statements: readonly ts.Statement[]): void {
  for (const statement of statements)
    if (ts.isFunctionDeclaration(statement)) declare(frame, statement, [newClosure(frame, statement)]);
}

function declare(frame: CallFrame, node: ts.FunctionDeclaration | ts.ClassDeclaration, value: Atoms): void {
  if (node.name) writeVariable(frame, variableAt(frame, node.name)!, value);
  else if (hasModifier(node, ts.ModifierFlags.Default)) exportDefault(frame, value);
}

function exportDefault({ machine, environment }: CallFrame, value: Atoms): void {
  defineProperty(machine, environment.module.holder, 'default', value, true);
}

/** Evaluates an expression, and ends the path if that cannot complete. */
export function perform(frame: CallFrame, expression: ts.Expression): Atoms {
  const value = evaluate(frame, expression);
  if (value.length === 0) frame.locals = undefined;
  return value;
}

export function execute(frame: CallFrame, node: ts.Statement): void {
  const { machine } = frame;
  switch (node.kind) {
    case SyntaxKind.ExpressionStatement:
      return void perform(frame, (node as ts.ExpressionStatement).expression);
    case SyntaxKind.VariableStatement:
      return declareVariables(frame, (node as ts.VariableStatement).declarationList);
    case SyntaxKind.Block:
      return executeAll(frame, (node as ts.Block).statements);
    case SyntaxKind.IfStatement: {
      const { expression, thenStatement, elseStatement } = node as ts.IfStatement;
      const [yes, no] = test(frame, expression);
      const otherwise = elseStatement && (() => execute(frame, elseStatement));
      return branch(frame, [yes?.locals, () => execute(frame, thenStatement)], [no?.locals, otherwise]);
    }
    case SyntaxKind.ReturnStatement: {
      const { expression } = node as ts.ReturnStatement;
      const value = expression ? perform(frame, expression) : UNDEFINED;
      frame.returned = join(frame.returned, value);
      return jump(frame, 'return');
    }
    case SyntaxKind.ThrowStatement: {
      const error = evaluate(frame, (node as ts.ThrowStatement).expression);
      machine.at(node, () => machine.raise(error));
      frame.locals = undefined;
      return;
    }
    case SyntaxKind.BreakStatement:
      return jump(frame, 'break', targetOf(node as ts.BreakStatement));
    case SyntaxKind.ContinueStatement:
      return jump(frame, 'continue', targetOf(node as ts.ContinueStatement));
    case SyntaxKind.LabeledStatement:
      return breakable(frame, node, () => execute(frame, (node as ts.LabeledStatement).statement));
    case SyntaxKind.SwitchStatement:
      return breakable(frame, node, () => executeSwitch(frame, node as ts.SwitchStatement));
    case SyntaxKind.TryStatement:
      return executeTry(frame, node as ts.TryStatement);
    case SyntaxKind.ClassDeclaration:
      return declare(frame, node as ts.ClassDeclaration, defineClass(frame, node as ts.ClassDeclaration));
    case SyntaxKind.ExportAssignment:
      return exportDefault(frame, evaluate(frame, (node as ts.ExportAssignment).expression));
    case SyntaxKind.WithStatement:
      return void machine.runUnknown();
    default:
      if (ts.isIterationStatement(node, false)) breakable(frame, node, () => executeLoop(frame, node));
  }
}

export function declareVariables(frame: CallFrame, list: ts.VariableDeclarationList): void {
  // Disposal is not followed.
  if (list.flags & ts.NodeFlags.Using) frame.machine.runUnknown();
  for (const { name, initializer } of list.declarations) {
    if (!frame.locals || isImported(frame, name)) continue;
    if (initializer) bind(frame, name, perform(frame, initializer));
    else if (list.flags & ts.NodeFlags.BlockScoped) bind(frame, name, UNDEFINED);
  }
}

function isImported(frame: CallFrame, name: ts.BindingName): boolean {
  if (ts.isObjectBindingPattern(name)) return name.elements.every((part) => isImported(frame, part.name));
  const variable = variableAt(frame, name);
  return !!variable && isLazyImport(frame.environment, variable);
}

function jump(frame: CallFrame, kind: 'break' | 'continue' | 'return', target?: ts.Node): void {
  if (frame.locals) frame.jumps.push({ kind, target, locals: frame.locals });
  frame.locals = undefined;
}

function targetOf(statement: ts.BreakOrContinueStatement): ts.Node | undefined {
  const { label } = statement;
  const isBreak = ts.isBreakStatement(statement);
  let target = ts.findAncestor(statement, (node) =>
    label
      ? ts.isLabeledStatement(node) && node.label.text === label.text
      : ts.isIterationStatement(node, false) || (isBreak && ts.isSwitchStatement(node)),
  );
  while (!isBreak && target && ts.isLabeledStatement(target)) target = target.statement;
  return target;
}

function executeSwitch(frame: CallFrame, node: ts.SwitchStatement): void {
  const { clauses } = node.caseBlock;
  for (const { statements } of clauses) hoist(frame, statements);
  const { entries, unmatched } = switchCases(frame, node);
  const isUncertain = [...entries, unmatched].filter(Boolean).length > 1;
  frame.locals = undefined;
  clauses.forEach(({ statements }, position) => {
    frame.locals = joinLocals(frame.locals, entries[position]);
    if (isUncertain) frame.machine.enterRegion();
    for (const statement of statements) if (frame.locals) execute(frame, statement);
  });
  frame.locals = joinLocals(frame.locals, unmatched);
}

function executeTry(frame: CallFrame, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): void {
  const { machine } = frame;
  const outerHeld = frame.everHeld;
  const jumps = frame.jumps.length;
  frame.everHeld = frame.locals;
  let { thrown } = machine.attempt(() => machine.perhaps(() => execute(frame, tryBlock)));
  if (catchClause && thrown.length > 0) {
    const [ended, caught] = [frame.locals, thrown];
    frame.locals = frame.everHeld;
    thrown = machine.attempt(() => machine.perhaps(() => executeCatch(frame, catchClause, caught))).thrown;
    frame.locals = joinLocals(ended, frame.locals);
  }
  const held: Locals | undefined = frame.everHeld;
  frame.everHeld = outerHeld && joinLocals(outerHeld, held);
  if (finallyBlock) {
    const [ended, pending] = [frame.locals, frame.jumps.length];
    frame.locals = held;
    execute(frame, finallyBlock);
    if (!frame.locals) {
      // `finally { return … }` overrides whatever was under way.
      frame.jumps.splice(jumps, pending - jumps);
      thrown = NOTHING;
    } else if (!ended) frame.locals = undefined;
  }
  machine.raise(thrown);
  if (frame.jumps.length > jumps) machine.enterRegion();
}

function executeCatch(frame: CallFrame, { variableDeclaration, block }: ts.CatchClause, caught: Atoms): void {
  if (variableDeclaration) bind(frame, variableDeclaration.name, caught);
  execute(frame, block);
}
