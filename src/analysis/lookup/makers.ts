// The calls that an object comes from, found by a short walk back through variables, fields and factories.

import { ts } from 'ts-morph';
import { constructorOf, returnedExpressions } from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import { assignmentTo, encloses, hasBody, isConst, unwrap } from '../../syntax/nodes.js';
import type { CallOrNew } from './uses.js';

const MAX_HOPS = 4;
const { SyntaxKind } = ts;
const CHOICES = [
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.AmpersandAmpersandToken,
];

export class Makers {
  private readonly known = Array.from({ length: MAX_HOPS }, () => new Map<ts.Node, readonly CallOrNew[]>());

  constructor(private readonly lookup: Lookup) {}

  of(expression: ts.Node, hops = 0): readonly CallOrNew[] {
    const { classes, symbols } = this.lookup;
    const node = unwrap(expression as ts.Expression);
    const among = (choices: ts.Node[]): CallOrNew[] => choices.flatMap((each) => this.of(each, hops));
    if (ts.isConditionalExpression(node)) return among([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node))
      return CHOICES.includes(node.operatorToken.kind) ? among([node.left, node.right]) : [];
    if (ts.isCallExpression(node) || ts.isNewExpression(node))
      return [node, ...this.behind(classes.declarationAt(node.expression), hops)];
    const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    const symbol = isName ? symbols.symbolAt(node) : undefined;
    const declaration = symbol && symbols.declarationsOf(symbol)[0];
    return declaration && !ts.isFunctionLike(declaration) && !ts.isClassLike(declaration)
      ? this.behind(declaration, hops)
      : [];
  }

  private behind(declaration: ts.Node | undefined, hops: number): readonly CallOrNew[] {
    const known = this.known[hops];
    if (!known || !declaration || !this.lookup.symbols.hasSource(declaration)) return [];
    if (!known.has(declaration))
      known.set(declaration, [
        ...new Set(this.givenBy(declaration).flatMap((each) => this.of(each, hops + 1))),
      ]);
    return known.get(declaration)!;
  }

  /** What a function or constructor returns, or a variable or field is given. */
  private givenBy(declaration: ts.Node): readonly ts.Node[] {
    const { index, symbols, writes } = this.lookup;
    const code = ts.isClassLike(declaration) ? constructorOf(declaration) : declaration;
    if (!code || ts.isFunctionLike(code)) return code && hasBody(code) ? returnedExpressions(code) : [];
    const { initializer, name, type } = declaration as ts.PropertyDeclaration;
    if (ts.isBinaryExpression(declaration)) return [declaration.right];
    const targets = ts.isPropertyDeclaration(declaration)
      ? index.membersNamed(name.getText()).filter((site) => encloses(declaration.parent, site))
      : ts.isVariableDeclaration(declaration) && !isConst(declaration)
        ? writes.assignmentsTo(declaration)
        : [];
    // `store: Store`, whose constructor may return a proxy in place of each instance.
    const named = type && ts.isTypeReferenceNode(type) ? symbols.symbolAt(type.typeName) : undefined;
    const typed = named ? symbols.declarationsOf(named).filter(ts.isClassLike).filter(symbols.hasSource) : [];
    return [
      ...(initializer ? [initializer] : []),
      ...targets.flatMap((target) => assignmentTo(target)?.right ?? []),
      ...typed.flatMap((each) => this.givenBy(each)),
    ];
  }
}
