// What a decorator does to what it decorates, as far as its syntax shows.

import { ts } from 'ts-morph';
import { entryAt } from './outside/entries.js';
import { ownNodes, parametersOf, returnedExpressions } from '../../syntax/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import {
  accessedName,
  assignmentTo,
  dottedName,
  hasBody,
  isAccess,
  isFunction,
  isUndefined,
  outermost,
  passedTo,
  unwrap,
} from '../../syntax/nodes.js';

const MAX_NESTING = 4;

/** These only read a descriptor, or keep notes about their target. */
const HARMLESS_CALLS =
  /^(?:Reflect\.\w*[mM]etadata\w*|console\.\w+|Object\.(?:get\w+|keys|seal|freeze)|\w+\.(?:set|get|has|add|push))$/;

/** One function that is applied as a decorator. */
export type Decoration =
  /** `factory` is the call that made it. */
  | { by: 'project'; code: ts.FunctionLikeDeclaration; factory?: { call: ts.CallExpression; code: ts.Node } }
  | { by: 'package'; expression: ts.Expression }
  | { by: 'unknown' };

/** What a decorator's expression applies, in order. Those that only register are left out. */
export function appliedBy(lookup: Lookup, written: ts.Expression, nesting = 0): Decoration[] {
  const { classes, provenances } = lookup;
  const node = unwrap(written);
  const inner = (expression: ts.Expression): Decoration[] => appliedBy(lookup, expression, nesting + 1);
  if (nesting > MAX_NESTING) return [{ by: 'unknown' }];
  const callee = ts.isCallExpression(node) ? node.expression : node;
  if (ts.isCallExpression(node) && dottedName(callee)?.endsWith('applyDecorators'))
    return node.arguments.flatMap(inner);
  if (entryAt(lookup, callee)?.registers) return [];
  const code = isFunction(callee) ? callee : classes.declarationAt(callee);
  if (
    code &&
    ts.isVariableDeclaration(code) &&
    entryAt(lookup, (unwrap(code.initializer!) as ts.CallExpression).expression)?.registers
  )
    return [];
  if (!code || !hasBody(code))
    return [provenances.at(node) ? { by: 'package', expression: node } : { by: 'unknown' }];
  if (!ts.isCallExpression(node)) return [{ by: 'project', code }];
  const made = returnedExpressions(code).flatMap(inner);
  return made.map((each) =>
    each.by === 'project' && !each.factory ? { ...each, factory: { call: node, code } } : each,
  );
}

/** What a decorator's body puts in the place of its subject. */
export interface Replacements {
  values: ts.Expression[];
  /** The subject may also stay as it is. */
  mayKeep: boolean;
  /** It does something that is not understood with its subject. */
  isOpen: boolean;
}

/** `descriptor.value = wrapper`, `return { ...descriptor, value: wrapper }`, and for the standard form, `return wrapper`. */
export function replacementsBy(
  lookup: Lookup,
  code: ts.FunctionLikeDeclaration,
  isStandard: boolean,
): Replacements {
  const parameters = parametersOf(code);
  const subject = parameters[isStandard ? 0 : 2];
  const isSubject = (node: ts.Node): boolean =>
    !!subject && ts.isIdentifier(node) && lookup.symbols.refersTo(node, subject);
  const values: ts.Expression[] = [];
  let isOpen =
    parameters.some(({ dotDotDotToken }) => dotDotDotToken) || changesTarget(lookup, code, isStandard);
  let mayKeep = true;
  for (const use of isStandard ? [] : usesOf(lookup, subject)) {
    const { parent } = outermost(use);
    const assignment = isAccess(parent) ? assignmentTo(parent) : undefined;
    if (
      assignment &&
      /^(?:value|get|set)$/.test(accessedName(parent as ts.PropertyAccessExpression) ?? 'value')
    ) {
      values.push(assignment.right);
      mayKeep &&= assignment.parent.parent !== code.body;
    } else isOpen ||= isHandedOn(use) || (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name));
  }
  const returned = returnedExpressions(code)
    .map(unwrap)
    .filter((each) => !isUndefined(each));
  for (const each of returned.filter((node) => !isSubject(node))) {
    const isMetadata =
      ts.isCallExpression(each) &&
      /^(?:Reflect\.\w*Metadata|console\.\w+)$/.test(dottedName(each.expression) ?? '');
    if (isMetadata) continue;
    if (isStandard) values.push(each);
    else if (!ts.isObjectLiteralExpression(each)) isOpen = true;
    else {
      const parts = each.properties.filter(({ name }) => /^(?:value|get|set)$/.test(name?.getText() ?? ''));
      isOpen ||= parts.some(({ name }) => name!.getText() !== 'value');
      values.push(
        ...parts.map((part) =>
          ts.isPropertyAssignment(part) ? part.initializer : (part as ts.Node as ts.Expression),
        ),
      );
    }
  }
  return { values, mayKeep, isOpen };
}

/** It writes to the class or prototype that it is given, or has an initialiser change each instance. */
export function changesTarget(
  lookup: Lookup,
  code: ts.FunctionLikeDeclaration,
  isStandard: boolean,
): boolean {
  const [target] = parametersOf(code);
  const rebinds = (node: ts.Node): boolean =>
    /\bthis(?: as \w+\))?\[[^\]]+\] = (?!.*\.bind\()/.test(node.getText());
  if (
    isStandard &&
    ownNodes(code, ts.isCallExpression).some(
      (call) => /\.addInitializer$/.test(call.expression.getText()) && rebinds(call),
    )
  )
    return true;
  return usesOf(lookup, target).some((use) => {
    const { parent } = outermost(use);
    const object = isAccess(parent) && accessedName(parent) === 'prototype' ? parent : use;
    const next = outermost(object).parent;
    if (ts.isElementAccessExpression(next) && next.expression === outermost(object))
      return !!assignmentTo(next);
    if (object !== use && isAccess(next)) return !!assignmentTo(next);
    if (object !== use && ts.isVariableDeclaration(next)) return true;
    return (
      passedTo(object)?.index === 0 &&
      /(?:definePropert\w+|assign|setPrototypeOf)$/.test(passedTo(object)!.call.expression.getText())
    );
  });
}

function usesOf({ uses }: Lookup, parameter: ts.ParameterDeclaration | undefined): ts.Expression[] {
  return parameter && ts.isIdentifier(parameter.name) ? uses.referencesTo(parameter) : [];
}

function isHandedOn(use: ts.Node): boolean {
  const passed = passedTo(use);
  return !!passed && !HARMLESS_CALLS.test(dottedName(passed.call.expression) ?? '');
}

/** For the `descriptor.value` that a decorator reads, its `descriptor` parameter. */
export function descriptorRead({ symbols }: Lookup, access: ts.Node): ts.ParameterDeclaration | undefined {
  if (!ts.isPropertyAccessExpression(access) || !/^(?:value|get|set)$/.test(access.name.text))
    return undefined;
  const object = unwrap(access.expression);
  const parameter = ts.isIdentifier(object) ? symbols.symbolAt(object)?.valueDeclaration : undefined;
  if (!parameter || !ts.isParameter(parameter) || parametersOf(parameter.parent)[2] !== parameter)
    return undefined;
  const isDescriptor =
    /desc/i.test(parameter.getText()) || /PropertyDescriptor/.test(symbols.typeAt(object).symbol?.name ?? '');
  return isDescriptor ? parameter : undefined;
}
