import { ts } from 'ts-morph';
import { perSnapshot } from '../../../src/project/package-scope.js';

/** Fewer `if` statements than this do not show a rule. */
const ENOUGH_IFS = 20;

/** Whether every `if` in the project has braces, as ESLint's `curly` rule demands. */
export const alwaysUsesBraces = perSnapshot(({ sources }): boolean => {
  let count = 0;
  const findBare = (node: ts.Node): boolean | undefined => {
    if (ts.isIfStatement(node) && !ts.isBlock(node.thenStatement)) return true;
    if (ts.isIfStatement(node)) count++;
    return ts.forEachChild(node, findBare);
  };
  return !sources.some(findBare) && count >= ENOUGH_IFS;
});
