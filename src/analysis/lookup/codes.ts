// The `code` that the project gives an error:
//   new AppError('TAKEN')                         through a field or a constructor's parameter
//   Object.assign(new Error(), { code: 'TAKEN' })
//   error.code = 'TAKEN'; throw error
//   throw failure('TAKEN')                        through a factory that does one of those

import { ts } from 'ts-morph';
import { addTo, memoize, once } from '../../maps.js';
import { lineage } from '../model/error-class.js';
import { givenCode, type Guard } from '../model/guards.js';
import {
  baseExpressionOf,
  constructorOf,
  ownNodes,
  parametersOf,
  returnedExpressions,
} from '../../syntax/function-shape.js';
import type { Lookup } from './lookup.js';
import { isWrite, objectOf } from './sites.js';
import {
  assignmentTo,
  declaredName,
  dottedName,
  encloses,
  hasBody,
  isAccess,
  isConst,
  passedTo,
  unwrap,
} from '../../syntax/nodes.js';

const MAX_NESTING = 6;

/** An expression sets the code, to a text or to something unknown. One that leaves it alone gives no `Setting`. */
interface Setting {
  code: string | undefined;
}
const UNKNOWN_CODE: Setting = { code: undefined };

/** The calls that were entered on the way to an expression, the innermost first. */
interface Frame {
  owner: ts.Node;
  args: readonly ts.Expression[];
  caller?: Frame;
  depth: number;
}

export class Codes {
  constructor(private readonly lookup: Lookup) {}

  /** Marks the errors that an expression gives. */
  readonly guardAt = memoize((node: ts.Expression): Guard => {
    const setting = this.lookup.index.membersNamed('code').length > 0 ? this.settingOf(node) : undefined;
    return setting ? [givenCode(setting.code)] : [];
  });

  /** Some function changes the code of an error that it is given, so the code at the origin proves nothing. */
  readonly mayBeRewritten = once(() => {
    const { classes, index, symbols, types } = this.lookup;
    return index.membersNamed('code').some((site) => {
      const object = isWrite(site) ? objectOf(site) : undefined;
      const declaration =
        object && ts.isIdentifier(object) ? symbols.symbolAt(object)?.valueDeclaration : undefined;
      if (!declaration || !ts.isParameter(declaration)) return false;
      const type = symbols.typeAt(declaration);
      return (
        types.isUntyped(type) ||
        !!classes.ofType(type)?.some((each) => lineage(each).at(-1)!.name === 'Error')
      );
    });
  });

  /** `'TAKEN'`, `11000`, `Code.Taken`, or a parameter that was given one. */
  literalAt(expression: ts.Expression, frame?: Frame): string | undefined {
    const { symbols, writes } = this.lookup;
    const node = unwrap(expression);
    if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
    if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
    const declaration = frame && symbols.symbolAt(node)?.declarations?.find(ts.isParameter);
    if (declaration && parametersOf(frame.owner).includes(declaration))
      return writes.assignmentsTo(declaration).length > 0 ? undefined : this.givenFor(declaration, frame);
    const type = symbols.typeAt(node);
    return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined;
  }

  private givenFor(parameter: ts.ParameterDeclaration, frame: Frame): string | undefined {
    const argument = frame.args[parametersOf(frame.owner).indexOf(parameter)];
    if (argument) return this.literalAt(argument, frame.caller);
    return parameter.initializer && this.literalAt(parameter.initializer);
  }

  private settingOf(expression: ts.Expression, frame?: Frame): Setting | undefined {
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) return this.settingOfName(node, frame);
    if (!ts.isNewExpression(node) && !ts.isCallExpression(node)) return undefined;
    const args = node.arguments ?? [];
    if (dottedName(node.expression) === 'Object.assign')
      return this.assignedBy(args.slice(1), frame) ?? (frame && args[0] && this.settingOf(args[0], frame));
    const owner = this.lookup.classes.declarationAt(node.expression);
    const inner = owner && enter(owner, args, frame);
    if (!inner) return undefined;
    if (ts.isNewExpression(node)) return known(this.codeOfInstance(inner));
    const isOverridden = ts.isMethodDeclaration(owner) && this.lookup.dispatch.sitesOf(owner).length > 1;
    if (!hasBody(owner) || isOverridden) return undefined;
    const [first, ...others] = returnedExpressions(owner).map((each) => this.settingOf(each, inner)?.code);
    return others.every((code) => code === first) ? known(first) : undefined;
  }

  /** The last write decides if it is a statement on the way to `name`. Any other write leaves the code unknown. */
  private settingOfName(name: ts.Identifier, frame: Frame | undefined): Setting | undefined {
    const declaration = this.lookup.symbols.symbolAt(name)?.valueDeclaration;
    if (!declaration) return undefined;
    const writes = this.writesTo(declaration, frame);
    const last = writes.at(-1);
    if (!last) {
      const initializer =
        frame && ts.isVariableDeclaration(declaration) && isConst(declaration) && declaration.initializer;
      return initializer && initializer.end <= name.pos ? this.settingOf(initializer, frame) : undefined;
    }
    const statement = last.write.parent;
    const precedes =
      ts.isExpressionStatement(statement) && statement.end <= name.pos && encloses(statement.parent, name);
    const isOnTheWay = precedes && ts.isBlock(statement.parent);
    return isOnTheWay && this.lookup.writes.assignmentsTo(declaration).length === 0
      ? last.setting
      : UNKNOWN_CODE;
  }

  private writesTo(variable: ts.Node, frame: Frame | undefined): { write: ts.Node; setting: Setting }[] {
    const assignments = (this.assignments().get(variable) ?? []).map((write) => {
      const isPlain = write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return { write, setting: { code: isPlain ? this.literalAt(write.right, frame) : undefined } };
    });
    const merges = this.lookup.writes.extensionsOf(variable).flatMap((object) => {
      const write = passedTo(object)?.call;
      const isMerge = write && dottedName(write.expression) === 'Object.assign';
      const setting = isMerge && this.assignedBy(write.arguments!.slice(1), frame);
      return setting ? [{ write, setting }] : [];
    });
    return [...assignments, ...merges].sort((a, b) => a.write.pos - b.write.pos);
  }

  /** Each `name.code = …`, by the declaration of `name`. */
  private readonly assignments = once(() => {
    const groups = new Map<ts.Node | undefined, ts.BinaryExpression[]>();
    for (const site of this.lookup.index.membersNamed('code').filter(isAccess)) {
      const [object, assignment] = [unwrap(site.expression), assignmentTo(site)];
      if (assignment && ts.isIdentifier(object))
        addTo(groups, this.lookup.symbols.symbolAt(object)?.valueDeclaration, assignment);
    }
    return groups;
  });

  /** The sources of `Object.assign`. The last one that may have a `code` decides. */
  private assignedBy(sources: readonly ts.Expression[], frame: Frame | undefined): Setting | undefined {
    const members = sources
      .map(unwrap)
      .flatMap<ts.Node>((each) => (ts.isObjectLiteralExpression(each) ? each.properties : each));
    const last = members.findLast(
      (each) => !ts.isObjectLiteralElement(each) || (declaredName(each) ?? 'code') === 'code',
    );
    if (last && ts.isShorthandPropertyAssignment(last)) return { code: this.literalAt(last.name, frame) };
    return (
      last &&
      (ts.isPropertyAssignment(last) ? { code: this.literalAt(last.initializer, frame) } : UNKNOWN_CODE)
    );
  }

  /** `code = 'TAKEN'`, `constructor(readonly code)` or `this.code = code`, here or through `super(…)`. */
  private codeOfInstance(frame: Frame): string | undefined {
    const { classes, hierarchy } = this.lookup;
    const { owner } = frame;
    const constructor = ts.isClassLike(owner) ? constructorOf(owner) : owner;
    const sites = hierarchy
      .ownSites(owner, 'code')
      .filter((site) => !ts.isPropertyDeclaration(site) || site.initializer);
    const [site, ...others] = sites;
    if (others.length > 0) return undefined;
    if (site && ts.isParameter(site)) return this.givenFor(site, frame);
    if (site && ts.isPropertyDeclaration(site)) return this.literalAt(site.initializer!);
    if (site) {
      const write = assignmentTo(site);
      const alwaysRuns =
        write?.operatorToken.kind === ts.SyntaxKind.EqualsToken && write.parent.parent.parent === constructor;
      return alwaysRuns ? this.literalAt(write.right, frame) : undefined;
    }
    const base = ts.isClassLike(owner) ? baseExpressionOf(owner) : undefined;
    const parent = base && classes.declarationAt(base);
    if (!parent || frame.depth >= MAX_NESTING) return undefined;
    if (!constructor || !hasBody(constructor))
      return this.codeOfInstance({ ...frame, owner: parent, depth: frame.depth + 1 });
    const calls = ownNodes(constructor, ts.isCallExpression);
    const [only, ...more] = calls.filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
    const merges = calls.some(({ expression }) => dottedName(expression) === 'Object.assign');
    const inner = only && more.length === 0 && !merges ? enter(parent, only.arguments, frame) : undefined;
    return inner && this.codeOfInstance(inner);
  }
}

const known = (code: string | undefined): Setting | undefined => (code === undefined ? undefined : { code });

function enter(owner: ts.Node, args: readonly ts.Expression[], caller: Frame | undefined): Frame | undefined {
  const depth = (caller?.depth ?? 0) + 1;
  return depth > MAX_NESTING || args.some(ts.isSpreadElement) ? undefined : { owner, args, caller, depth };
}
