import { ts } from 'ts-morph';
import { encloses } from '../../../src/syntax/nodes.js';
import { findAll, withoutParentheses } from '../../../src/edits/compiler-nodes.js';
import { isAnyAssignment, isVariableName, lastNameOf } from './syntax.js';

/** The compiler works out the type of `targets` from `value`. */
interface TypeFlow {
  targets: string[];
  value: ts.Node;
  /** It is their declared type, so a circle is an error. A circle of narrowed types just settles. */
  declares: boolean;
}

/**
 * How, in a loop, the type of an await's operand depends on its result: `page = await load(cursor); cursor = page.next`.
 * The compiler types a plain call without looking at its arguments, but has to once it is inside the helper's call.
 */
export function feedbackOf(
  node: ts.AwaitExpression,
  checker: ts.TypeChecker,
): 'narrowing' | 'circular' | undefined {
  let loop: ts.Node | undefined;
  for (let { parent } = node; parent && !ts.isFunctionLike(parent); parent = parent.parent) {
    if (ts.isIterationStatement(parent, false)) loop = parent;
  }
  if (!loop) return undefined;

  const flows = [
    ...findAll(loop, ts.isVariableDeclaration).flatMap(flowsOfDeclaration),
    ...findAll(loop, ts.isBinaryExpression).flatMap((each) => flowsOfOperator(each, checker)),
  ];
  const needed = flowsInto(node.expression, flows);
  const closes = (flow: TypeFlow): boolean => encloses(flow.value, node);
  if (!needed.some(closes)) return undefined;
  const isInCircle = (flow: TypeFlow): boolean => closes(flow) || flowsInto(flow.value, flows).some(closes);
  const isCircular = needed.some((flow) => flow.declares && isInCircle(flow));
  return isCircular && isPlainCall(node.expression, checker) ? 'circular' : 'narrowing';
}

/** A call of a function with one signature and no type parameters. */
export function isPlainCall(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const call = withoutParentheses(expression);
  if (!ts.isCallExpression(call)) return false;
  const [signature, ...overloads] = checker
    .getTypeAtLocation(call.expression)
    .getNonNullableType()
    .getCallSignatures();
  return !!signature && !signature.typeParameters && overloads.length === 0;
}

/** The flows that the type of an expression rests on, directly or not. */
function flowsInto(expression: ts.Node, flows: readonly TypeFlow[]): TypeFlow[] {
  const names = new Set(namesIn(expression));
  const found = new Set<TypeFlow>();
  for (const name of names) {
    for (const flow of flows.filter(({ targets }) => targets.includes(name))) {
      if (!found.has(flow)) for (const source of namesIn(flow.value)) names.add(source);
      found.add(flow);
    }
  }
  return [...found];
}

function flowsOfDeclaration(node: ts.VariableDeclaration): TypeFlow[] {
  const { parent: holder } = node.parent;
  const value = ts.isForOfStatement(holder) ? holder.expression : node.initializer;
  if (!value) return [];
  // An annotation cuts the circle, but the statement form would take it away.
  const declares = !(node.type ?? ts.getJSDocType(node)) || !ts.isIdentifier(node.name);
  const counts = declares || findAll(value, ts.isAwaitExpression).length > 0;
  return counts ? [{ targets: namesIn(node.name), value, declares }] : [];
}

function flowsOfOperator(node: ts.BinaryExpression, checker: ts.TypeChecker): TypeFlow[] {
  const { left, right, operatorToken } = node;
  const narrowing = (target: ts.Expression, value: ts.Node): TypeFlow[] => {
    const name = nameOf(target);
    return name !== undefined && canNarrow(target, checker)
      ? [{ targets: [name], value, declares: false }]
      : [];
  };
  if (/^[!=]==?$/.test(operatorToken.getText()))
    return [...narrowing(left, right), ...narrowing(right, left)];
  if (!isAnyAssignment(node)) return [];
  return nameOf(left) === undefined
    ? [{ targets: namesIn(left), value: right, declares: false }]
    : narrowing(left, right);
}

/** A union, or a variable without an annotation, whose type follows its assignments. */
function canNarrow(target: ts.Expression, checker: ts.TypeChecker): boolean {
  const symbol = checker.getSymbolAtLocation(target);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return false;
  const type = checker.getTypeOfSymbol(symbol);
  return (
    type.isUnion() ||
    (!!(type.flags & ts.TypeFlags.Any) && ts.isVariableDeclaration(declaration) && !declaration.type)
  );
}

/** Variables as `name`, properties as `.name`. */
function namesIn(node: ts.Node): string[] {
  const isNamed = (each: ts.Node): each is ts.Node =>
    isVariableName(each) || ts.isPropertyAccessExpression(each);
  return findAll(node, isNamed).flatMap((each) => nameOf(each) ?? []);
}

function nameOf(node: ts.Node): string | undefined {
  return ts.isPropertyAccessExpression(node) ? `.${node.name.text}` : lastNameOf(node);
}
