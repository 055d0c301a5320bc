import { ts } from 'ts-morph';
import { isAccess, unwrap } from '../../../src/syntax/nodes.js';
import { isComponent, pathOnDisk } from '../../../src/files/paths.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { isInIndexedDbTransaction } from './indexed-db.js';

/** Patterns for the names along an operand's chain of calls: `expect.rejects.toThrow` for `expect(a).rejects.toThrow()`. */
const SHAPES: { chain: RegExp; inFilesWith?: RegExp; reason: string }[] = [
  {
    chain: /^import(?:\.|$)/,
    reason: 'Bundlers read `await import()` by its shape, to leave out the exports that are not used.',
  },
  {
    chain: /^(?:vi|vitest|jest)\.(?:hoisted|import(?:Actual|Mock))\b/,
    reason: 'The test runner moves this await above the imports, and finds it by its shape.',
  },
  {
    chain:
      /^(?:(?:t|chai)\.)?(?:expect(?:Async)?|assert)(?:\.|$)|^t\.(?:(?:not)?[tT]hrowsAsync|rejects|resolves)$|\.should\.(?:eventually|be|not)\b/,
    reason: 'It is an assertion, which linters and test runners expect to be awaited directly.',
  },
  {
    chain: /(?:^|\.)(?:find(?:All)?By[A-Z]\w*|waitFor\w*)$|^(?:user|userEvent|fireEvent)\.\w+$|^act$/,
    inFilesWith: /['"](?:@testing-library\/|@?storybook\/test)/,
    reason: 'The lint rules of Testing Library expect it to be awaited directly.',
  },
];

/** Why another tool needs this await to keep its shape or its timing, if one does. */
export function whyReadByShape(node: ts.AwaitExpression, snapshot: Snapshot): string | undefined {
  const chains = awaitedBy(node.expression).map((each) => namesAlong(each).join('.'));
  const { text, fileName } = node.getSourceFile();
  const holder = ts.findAncestor(node, (each) => ts.isFunctionLike(each) || isDerivedRune(each));
  if (holder ? isDerivedRune(holder) : isComponent(pathOnDisk(fileName)))
    return "The component's compiler rewrites this await, to restore its context afterwards.";
  const shape = SHAPES.find(
    ({ chain, inFilesWith }) => chains.some((each) => chain.test(each)) && (inFilesWith?.test(text) ?? true),
  );
  if (shape) return shape.reason;
  return isInIndexedDbTransaction(node, snapshot)
    ? 'It is in an IndexedDB transaction, which may commit early if an await takes longer.'
    : undefined;
}

const isDerivedRune = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === '$derived';

/** The operand, and the members of `Promise.all([…])`. */
function awaitedBy(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  const [list] = ts.isCallExpression(node) && namesAlong(node)[0] === 'Promise' ? node.arguments : [];
  return list && ts.isArrayLiteralExpression(list)
    ? [...list.elements]
    : ts.isCallExpression(node) || isAccess(node)
      ? [node]
      : [];
}

function namesAlong(expression: ts.Expression): string[] {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return [...namesAlong(node.expression), node.name.text];
  if (ts.isCallExpression(node)) return namesAlong(node.expression);
  return [ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ImportKeyword ? node.getText() : ''];
}
