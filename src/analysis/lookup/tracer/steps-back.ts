// For each kind of syntax, where its value comes from: one step of the tracer.

import { ts } from 'ts-morph';
import {
  ownerOf,
  parametersOf,
  returnedExpressions,
  thisContainerOf,
} from '../../../syntax/function-shape.js';
import {
  accessedName,
  assignmentTo,
  calleeOf,
  declaredName,
  hasBody,
  isAccess,
  isAssignment,
  isNull,
  isStatic,
  isUndefined,
  memberName,
  requiredModule,
  unwrap,
  type Access,
} from '../../../syntax/nodes.js';
import { substitute } from '../../model/substitute.js';
import { itemAt, itemsFrom, list, nodeValue, union, type Value } from '../../model/values.js';
import type { Lookup } from '../lookup.js';
import { memberValue } from '../outside-names.js';
import {
  bindingsFor,
  bindingsIn,
  elementsOf,
  functionIn,
  nodeIn,
  symbolOf,
  within,
} from './traced-values.js';
import type { Tracer } from './tracer.js';

export class StepsBack {
  constructor(
    private readonly tracer: Tracer,
    private readonly lookup: Lookup,
  ) {}

  /** One step back. Undefined where the value is made, or lost. */
  from(value: Value, node: ts.Node): Value[] | undefined {
    const { symbols, writes } = this.lookup;
    const next = (...nodes: (ts.Node | undefined)[]): Value[] | undefined => {
      const given = nodes.flatMap((each) => (each ? within(value, each) : []));
      return given.length > 0 ? given : undefined;
    };
    if (ts.isExpression(node) && unwrap(node) !== node) return next(unwrap(node));
    if (isUndefined(node) || isNull(node))
      return ts.isPropertyDeclaration(node.parent) || ts.isVariableDeclaration(node.parent) ? [] : undefined;
    if (node.kind === ts.SyntaxKind.ThisKeyword)
      return next(...[thisContainerOf(node)].flatMap((each) => (each && isStatic(each) ? each.parent : [])));
    if (ts.isIdentifier(node)) return [substitute(symbols.valueOf(node), bindingsIn(value))];
    if (isAccess(node))
      return assignmentTo(node) ? next(assignmentTo(node)!.right) : this.accessed(value, node);
    if (ts.isCallExpression(node)) return this.returned(value, node);
    if (ts.isParameter(node)) return this.passed(value, node);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node) || ts.isExportAssignment(node))
      return next(node.expression);
    if (ts.isConditionalExpression(node)) return next(node.whenTrue, node.whenFalse);
    if (isAssignment(node)) return next(node.right);
    if (isChoice(node)) return next(node.left, node.right);
    if (ts.isShorthandPropertyAssignment(node)) return next(node.name);
    if (ts.isPropertyAssignment(node) || ts.isEnumMember(node)) return next(node.initializer);
    if (ts.isPropertyDeclaration(node))
      return next(node.initializer, ...this.writesIn(node.parent, declaredName(node)));
    if (ts.isGetAccessor(node)) return next(...returnedExpressions(node));
    if (ts.isSourceFile(node))
      return next(...(symbolOf(node)?.exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations ?? []));
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const name = memberName(node.propertyName ?? node.name) ?? '';
      const found = this.tracer.members(within(value, node.parent.parent), name);
      return found.length > 0
        ? found
        : next(...symbols.memberOf(node.parent, name).declarations.filter(symbols.hasSource));
    }
    if (ts.isBindingElement(node))
      return this.element(within(value, node.parent.parent), node.parent.elements.indexOf(node));
    if (!ts.isVariableDeclaration(node)) return undefined;
    if (this.tracer.pinned.has(node)) return [this.tracer.pinned.get(node)!];
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return this.tracer.rows(within(value, loop.expression));
    return next(node.initializer, ...writes.assignmentsTo(node).map((name) => assignmentTo(name)?.right));
  }

  /** `const [path, router] = row` */
  private element(row: Value, index: number): Value[] | undefined {
    const found = this.tracer.sources(row).flatMap((each) => elementsOf(each)?.[index] ?? []);
    return found.length > 0 ? found : undefined;
  }

  private accessed(value: Value, access: Access): Value[] | undefined {
    const { symbols } = this.lookup;
    const step = symbols.stepOf(access);
    const name = step.kind === 'get' ? step.name : accessedName(access);
    if (name === undefined) return undefined;
    const slots = this.tracer
      .sources(within(value, access.expression))
      .flatMap((each) => this.slots(each, name));
    const declared = step.kind === 'get' ? step.declarations.filter(symbols.hasSource) : [];
    const found =
      slots.length > 0
        ? slots
        : declared.filter((each) => !ts.isTypeElement(each) || hasBody(each)).map((each) => nodeValue(each));
    return found.length > 0 ? found : undefined;
  }

  slots(object: Value, name: string): Value[] {
    const { symbols } = this.lookup;
    if (object.kind === 'outside') return [memberValue(object, name, [])];
    const node = nodeIn(object);
    if (!node) return [];
    if (ts.isObjectLiteralExpression(node)) {
      const own = node.properties.filter((each) => declaredName(each) === name);
      if (own.length > 0) return own.map((each) => within(object, each));
      return node.properties
        .filter(ts.isSpreadAssignment)
        .flatMap((each) => this.tracer.members(within(object, each.expression), name));
    }
    if (ts.isSourceFile(node)) {
      const exported = symbolOf(node) && symbols.checker.tryGetMemberInModuleExports(name, symbolOf(node)!);
      return exported ? [symbols.valueOfSymbol(exported)] : [];
    }
    if (ts.isClassLike(node) || hasBody(node)) {
      // `static instance = …` and `Site.instance = …`
      const made = this.lookup.objects.graphFor(node).objectAt(node);
      const written =
        made?.mutations?.flatMap(
          (each) => (each.kind === 'write' && each.name === name && each.value) || [],
        ) ?? [];
      const found = [...(made?.definitions?.get(name) ?? []), ...written];
      if (found.length > 0) return found.map((each) => nodeValue(each));
    }
    const classes = ts.isNewExpression(node)
      ? this.tracer.sources(within(object, node.expression))
      : [object];
    return classes.flatMap((each) => {
      const holder = nodeIn(each);
      if (!holder || !ts.isClassLike(holder)) return [];
      return this.lookup.hierarchy
        .lookUp(holder, name)
        .slice(0, 1)
        .map((site) => nodeValue(site));
    });
  }

  /** `this.name = …` */
  private writesIn(holder: ts.Node, name: string | undefined): ts.Node[] {
    return this.lookup.index
      .membersNamed(name ?? '')
      .filter((site) => isAccess(site) && ts.findAncestor(site, ts.isClassLike) === holder);
  }

  private returned(value: Value, call: ts.CallExpression): Value[] | undefined {
    const [first] = call.arguments;
    const isImport = call.expression.kind === ts.SyntaxKind.ImportKeyword || requiredModule(call);
    if (isImport)
      return first && ts.isStringLiteralLike(first) ? [this.lookup.symbols.moduleAt(first)] : undefined;
    const callee = calleeOf(call);
    const [name = '', receiver] = isAccess(callee) ? [accessedName(callee), callee.expression] : [];
    if (receiver && call.arguments.length <= 1 && /^(?:bind|to(?:Lower|Upper)Case)$/.test(name))
      return [within(value, receiver)];
    if (first && receiver?.getText() === 'Object')
      return name === 'freeze' ? [within(value, first)] : this.contents(within(value, first), name);
    const callees = this.tracer.sources(within(value, callee));
    if (callees.length === 0 || !callees.every(functionIn)) return undefined;
    return callees.flatMap((code) => {
      // The solver knows nothing of a pinned item, so it is put in here.
      const given =
        this.tracer.pinned.size > 0
          ? list(call.arguments.map((each) => union(this.tracer.sources(within(value, each)))))
          : undefined;
      const bindings = bindingsFor(code, value, call, given);
      return returnedExpressions(functionIn(code)!).map((each) => substitute(nodeValue(each), bindings));
    });
  }

  /** `Object.values(table)` and `Object.entries(table)` */
  private contents(table: Value, method: string): Value[] | undefined {
    const [literal, other] = this.tracer.sources(table);
    const node = literal && !other && nodeIn(literal);
    if (!node || !ts.isObjectLiteralExpression(node) || !/^(?:values|entries)$/.test(method))
      return undefined;
    const rows = node.properties.map((each) =>
      method === 'values'
        ? within(literal, each)
        : list([nodeValue(each.name ?? each), within(literal, each)]),
    );
    return [list(rows)];
  }

  private passed(value: Value, parameter: ts.ParameterDeclaration): Value[] | undefined {
    const owner = ownerOf(parameter.parent);
    const index = parametersOf(owner).indexOf(parameter);
    const bound = bindingsIn(value).find((binding) => binding.owner === owner);
    const lists = (bound ? [bound.args] : this.tracer.argumentsOf(owner)).map((args) => args.list);
    const given = lists
      .map((each) => (parameter.dotDotDotToken ? itemsFrom : itemAt)(each, index))
      .filter(({ kind }) => kind !== 'absent');
    if (given.length > 0) return given;
    return parameter.initializer && [within(value, parameter.initializer)];
  }
}

function isChoice(node: ts.Node): node is ts.BinaryExpression {
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(node) && [BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
  );
}
