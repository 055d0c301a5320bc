import { ts } from 'ts-morph';
import { passedTo } from '../../../src/syntax/nodes.js';
import { dependsOn, nearestFile } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { hasDirective, lastNameOf } from './syntax.js';

const COMPILER_PACKAGE = /react-compiler/;
const FRAMEWORK_CONFIGS = [
  'next.config.js',
  'next.config.mjs',
  'next.config.ts',
  'app.json',
  'app.config.js',
  'app.config.ts',
];

/** React Compiler gives up on a whole component or hook that has a `throw` inside a `try`. */
export function isInCompiledTry(node: ts.Node, snapshot: Snapshot): boolean {
  const statement = ts.findAncestor(node, ts.isTryStatement);
  if (!statement || !ts.findAncestor(statement, isComponentOrHook)) return false;
  const { fileName } = node.getSourceFile();
  const config = nearestFile(fileName, FRAMEWORK_CONFIGS, snapshot);
  return (
    dependsOn(fileName, COMPILER_PACKAGE, snapshot) ||
    (!!config && /\breactCompiler\b/.test(snapshot.files.readFile(config) ?? ''))
  );
}

function isComponentOrHook(node: ts.Node): boolean {
  if (!ts.isFunctionDeclaration(node) && !ts.isFunctionExpression(node) && !ts.isArrowFunction(node))
    return false;
  const wrapper = passedTo(node)?.call.expression;
  if (hasDirective(node, 'use memo') || (wrapper && /^(?:memo|forwardRef)$/.test(lastNameOf(wrapper) ?? '')))
    return true;
  return /^(?:[A-Z]|use[A-Z\d])/.test(ts.getNameOfDeclaration(node)?.getText() ?? '');
}
