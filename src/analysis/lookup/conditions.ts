// Turns one condition into a guard: `e instanceof A`, `e.code === "X"`, `typeof e`, `isRetryable(e)`.

import { ts } from 'ts-morph';
import { isNullish, lineage, type ErrorClass } from '../model/error-class.js';
import { anyOf, hasCode, instanceOf, where, type Guard } from '../model/guards.js';
import { classTestedBy } from './outside-callees.js';
import { parametersOf } from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import {
  accessedName,
  assignmentTo,
  hasBody,
  isAccess,
  isAsync,
  isConst,
  isNull,
  isUndefined,
  literalKey,
  unwrap,
} from '../../syntax/nodes.js';

const { SyntaxKind } = ts;
const MAX_NESTED_PREDICATES = 4;

type IsSubject = (node: ts.Expression) => boolean;

/** Reads a condition as a filter on the class of one value. What it does not understand filters nothing. */
export class Conditions {
  private nesting = 0;

  constructor(private readonly lookup: Lookup) {}

  of(condition: ts.Expression, holds: boolean, isSubject: IsSubject): Guard {
    const node = unwrap(condition);
    if (node.kind === (holds ? SyntaxKind.FalseKeyword : SyntaxKind.TrueKeyword)) return IMPOSSIBLE;
    if (isSubject(node)) return [where('truthy', truthiness, holds)];
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
      return this.of(node.operand, !holds, isSubject);
    }
    if (ts.isBinaryExpression(node)) return this.ofBinary(node, holds, isSubject);
    if (ts.isCallExpression(node)) return this.nested(() => this.ofPredicate(node, holds, isSubject));
    return ts.isIdentifier(node) ? this.nested(() => this.ofNamedCondition(node, holds, isSubject)) : [];
  }

  /** The clauses `[clauseStart, clauseEnd)` of a switch were entered; an empty range means that none was. */
  ofClauses(
    entry: { switchStatement: ts.SwitchStatement; clauseStart: number; clauseEnd: number },
    isSubject: IsSubject,
  ): Guard {
    const { expression, caseBlock } = entry.switchStatement;
    const matches = (clause: ts.CaseClause, holds: boolean): Guard => {
      if (expression.kind !== SyntaxKind.TrueKeyword)
        return this.ofEquality(expression, clause.expression, true, holds, isSubject);
      return this.of(clause.expression, holds, isSubject);
    };
    const none = (): Guard =>
      caseBlock.clauses.filter(ts.isCaseClause).flatMap((clause) => matches(clause, false));
    const entered = caseBlock.clauses.slice(entry.clauseStart, entry.clauseEnd);
    if (entered.length === 0) return none();
    return anyOf(entered.map((clause) => (ts.isCaseClause(clause) ? matches(clause, true) : none())));
  }

  private ofBinary(
    { left, operatorToken, right }: ts.BinaryExpression,
    holds: boolean,
    isSubject: IsSubject,
  ): Guard {
    const operator = operatorToken.kind;
    switch (operator) {
      case SyntaxKind.AmpersandAmpersandToken:
      case SyntaxKind.BarBarToken: {
        const sides = [left, right].map((side) => this.of(side, holds, isSubject));
        return holds === (operator === SyntaxKind.AmpersandAmpersandToken) ? sides.flat() : anyOf(sides);
      }
      case SyntaxKind.InstanceOfKeyword: {
        const tested = isSubject(left) ? this.lookup.classes.at(right) : undefined;
        return tested && tested.name !== 'Object' && !this.definesInstanceTest(tested)
          ? [instanceOf(tested, holds)]
          : [];
      }
      case SyntaxKind.InKeyword: {
        const name = isSubject(right) ? literalKey(left) : undefined;
        return name === undefined
          ? []
          : [
              where(
                `has ${name}`,
                (each) => (this.fieldOf(each, name) === undefined ? undefined : true),
                holds,
              ),
            ];
      }
      case SyntaxKind.EqualsEqualsToken:
      case SyntaxKind.EqualsEqualsEqualsToken:
      case SyntaxKind.ExclamationEqualsToken:
      case SyntaxKind.ExclamationEqualsEqualsToken: {
        const strict =
          operator === SyntaxKind.EqualsEqualsEqualsToken ||
          operator === SyntaxKind.ExclamationEqualsEqualsToken;
        const equal =
          holds ===
          (operator === SyntaxKind.EqualsEqualsToken || operator === SyntaxKind.EqualsEqualsEqualsToken);
        return [
          ...this.ofEquality(left, right, strict, equal, isSubject),
          ...this.ofEquality(right, left, strict, equal, isSubject),
        ];
      }
      default:
        return [];
    }
  }

  private ofEquality(
    tested: ts.Expression,
    against: ts.Expression,
    strict: boolean,
    equal: boolean,
    isSubject: IsSubject,
  ): Guard {
    const [node, value] = [unwrap(tested), unwrap(against)];
    if (isSubject(node) && (isNull(value) || isUndefined(value))) {
      const name = isNull(value) ? 'null' : 'undefined';
      return [
        where(`${name} ${strict}`, (each) => isNullish(each) && (!strict || each.name === name), equal),
      ];
    }
    const name = isAccess(node) && isSubject(node.expression) ? accessedName(node) : undefined;
    const { codes } = this.lookup;
    const text = ts.isStringLiteralLike(value)
      ? value.text
      : name === 'code'
        ? codes.literalAt(value)
        : undefined;
    if (text === undefined) return [];
    if (ts.isTypeOfExpression(node) && isSubject(node.expression)) {
      return [
        where(
          `typeof ${text}`,
          (each) => (each.primitive && each.name !== 'null' ? each.name : 'object') === text,
          equal,
        ),
      ];
    }
    if (name === undefined) return [];
    const test = (each: ErrorClass): boolean | undefined => {
      const field = this.fieldOf(each, name);
      return field === undefined ? undefined : field === text;
    };
    const byClass = where(`${name} is ${text}`, test, equal);
    if (name !== 'name' && (name !== 'code' || codes.mayBeRewritten())) return [byClass];
    // One filter for both, since a guard keeps only a few.
    const byCode = hasCode(name, text, equal);
    return [{ ...byClass, apply: (answer) => byClass.apply(answer).flatMap(byCode.apply) }];
  }

  /** The string that every instance holds in a field such as `kind` or `name`, if nothing else can write it. */
  private fieldOf(errorClass: ErrorClass, name: string): string | undefined {
    const { dispatch, hierarchy } = this.lookup;
    const sites = errorClass.declaration ? hierarchy.lookUp(errorClass.declaration, name) : [];
    const [site] = sites;
    if (!site)
      return name === 'name' && !errorClass.declaration && /.Error$/.test(errorClass.name)
        ? errorClass.name
        : undefined;
    const holder = hierarchy.holderOf(site);
    const isOtherClass = (other: ts.Node): boolean =>
      other === site || (hierarchy.holderOf(other) ?? holder) !== holder;
    if (sites.length > 1 || !dispatch.sitesOf(site).every(isOtherClass)) return undefined;
    const value = ts.isPropertyDeclaration(site)
      ? site.initializer
      : isAccess(site)
        ? assignmentTo(site)?.right
        : undefined;
    const literal = value && unwrap(value);
    return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
  }

  private definesInstanceTest(tested: ErrorClass): boolean {
    const holders = this.lookup.index.membersNamed('@hasInstance').map(({ parent }) => parent);
    return lineage(tested).some(({ declaration }) => declaration && holders.includes(declaration));
  }

  /** `const retryable = error instanceof NetError` */
  private ofNamedCondition(name: ts.Identifier, holds: boolean, isSubject: IsSubject): Guard {
    const declaration = this.lookup.symbols.symbolAt(name)?.valueDeclaration;
    if (
      !declaration ||
      !ts.isVariableDeclaration(declaration) ||
      !declaration.initializer ||
      !isConst(declaration)
    )
      return [];
    const isStable: IsSubject = (node) => isSubject(node) && this.isNeverAssigned(unwrap(node));
    return this.of(declaration.initializer, holds, isStable);
  }

  private isNeverAssigned(name: ts.Node): boolean {
    if (!ts.isIdentifier(name)) return false;
    const { index, symbols } = this.lookup;
    return index
      .candidates('assigned', name)
      .every((write) => symbols.symbolAt(write) !== symbols.symbolAt(name));
  }

  /** A type guard is read from its body, because `error is NetError` may stand for "a NetError that can be retried". */
  private ofPredicate(call: ts.CallExpression, holds: boolean, isSubject: IsSubject): Guard {
    const position = call.arguments.findIndex(isSubject);
    if (position < 0) return [];
    const { classes, dispatch, symbols } = this.lookup;
    const listed = position === 0 ? classTestedBy(this.lookup, call.expression) : undefined;
    if (listed) return [instanceOf(listed, holds)];
    const callee = classes.declarationAt(call.expression);
    if (!callee || !ts.isFunctionLike(callee) || isAsync(callee)) return [];
    const parameter = parametersOf(callee)[position];
    if (!parameter || !this.isNeverAssigned(parameter.name)) return [];
    if (!hasBody(callee)) {
      const claimed = callee.type && ts.isTypePredicateNode(callee.type) && callee.type.type;
      const tested =
        claimed && !symbols.hasSource(callee) ? classes.ofType(symbols.typeAt(claimed)) : undefined;
      return tested?.length === 1 && tested[0]!.declaration ? [instanceOf(tested[0]!, holds)] : [];
    }
    if (ts.isMethodDeclaration(callee) && dispatch.sitesOf(callee).length > 1) return [];
    const isParameter: IsSubject = (node) => {
      const inner = unwrap(node);
      return ts.isIdentifier(inner) && symbols.refersTo(inner, parameter);
    };
    const body = callee.body!;
    return ts.isBlock(body)
      ? this.ofReturns(body.statements, holds, isParameter)
      : this.of(body, holds, isParameter);
  }

  private ofReturns(
    [first, ...others]: readonly ts.Statement[],
    holds: boolean,
    isSubject: IsSubject,
  ): Guard {
    if (!first) return holds ? IMPOSSIBLE : [];
    if (ts.isReturnStatement(first))
      return first.expression ? this.of(first.expression, holds, isSubject) : [];
    if (ts.isBlock(first)) return this.ofReturns([...first.statements, ...others], holds, isSubject);
    if (ts.isVariableStatement(first)) return this.ofReturns(others, holds, isSubject);
    if (!ts.isIfStatement(first) || others.length > 8) return [];
    const branch = (taken: boolean, statement: ts.Statement | undefined): Guard => [
      ...this.of(first.expression, taken, isSubject),
      ...this.ofReturns(statement ? [statement, ...others] : others, holds, isSubject),
    ];
    return anyOf([branch(true, first.thenStatement), branch(false, first.elseStatement)]);
  }

  private nested(read: () => Guard): Guard {
    if (this.nesting >= MAX_NESTED_PREDICATES) return [];
    this.nesting++;
    const guard = read();
    this.nesting--;
    return guard;
  }
}

const IMPOSSIBLE: Guard = [where('always', () => true, false)];

function truthiness(errorClass: ErrorClass): boolean | undefined {
  return errorClass.primitive ? (isNullish(errorClass) ? false : undefined) : true;
}
