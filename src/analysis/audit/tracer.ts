// Follows a value back to where it is made. The solver says what a value does; this says which one it is:
// which router a route is added to, and which function a wrapper hands back.

import { ts } from 'ts-morph';
import { ownerOf, parametersOf, returnedExpressions } from '../lookup/function-shape.js';
import type { Lookup } from '../lookup/lookup.js';
import { memberValue } from '../lookup/outside-names.js';
import { declaredName } from '../lookup/symbols.js';
import {
  accessedName,
  assignmentTo,
  calleeOf,
  callTo,
  hasBody,
  isAccess,
  isAssignment,
  memberName,
  requiredModule,
  unwrap,
  type Access,
} from '../lookup/syntax.js';
import { substitute } from '../model/substitute.js';
import {
  itemAt,
  nodeValue,
  OPAQUE,
  valueKey,
  type Binding,
  type Outside,
  type Value,
} from '../model/values.js';
import { nameOf } from '../results/functions.js';
import { listOf } from '../rules/calls.js';
import { calledName, callsByName, callsNamed, receiverOf, type Call } from './calls.js';
import type { Modules } from './modules.js';

/** Bounds the work for one value. What lies beyond stays untraced. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 40;

export const nodeIn = (value: Value): ts.Node | undefined => (value.kind === 'node' ? value.node : undefined);
export const bindingsIn = (value: Value): readonly Binding[] => (value.kind === 'node' ? value.bindings : []);

/** A node inside the code of `context`, with the arguments that were bound on the way there. */
export const within = (context: Value, node: ts.Node): Value =>
  substitute(nodeValue(node), bindingsIn(context));

export function functionIn(value: Value): ts.FunctionLikeDeclaration | undefined {
  const node = nodeIn(value);
  return node && hasBody(node) ? node : undefined;
}

export function callIn(value: Value): Call | undefined {
  const node = nodeIn(value);
  return node && (ts.isCallExpression(node) || ts.isNewExpression(node)) ? node : undefined;
}

export class Tracer {
  private readonly underWay = new Set<string>();
  private readonly spelling = new Set<ts.Node>();
  private steps = 0;

  constructor(
    private readonly lookup: Lookup,
    private readonly modules: Modules,
  ) {}

  /** Functions, literals, values from outside, and whatever cannot be followed further. */
  sources(start: Value | ts.Node): Value[] {
    const value = 'pos' in start ? nodeValue(start) : start;
    if (value.kind === 'union') return value.members.flatMap((member) => this.sources(member));
    if (value.kind !== 'node') return value.kind === 'absent' ? [] : [value];
    const key = valueKey(value);
    if (this.underWay.has(key)) return [];
    if (this.underWay.size === 0) this.steps = 0;
    if (this.steps++ > MAX_STEPS || this.underWay.size > MAX_DEPTH) return [value];
    this.underWay.add(key);
    const found = this.before(value, value.node)?.flatMap((each) => this.sources(each)) ?? [value];
    this.underWay.delete(key);
    return [...new Map(found.map((each) => [valueKey(each), each])).values()];
  }

  /** As `sources`, with arrays and spreads opened. */
  items(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const node = nodeIn(value);
      if (!node || !ts.isArrayLiteralExpression(node) || depth > 3) return value;
      return node.elements.flatMap((element) => this.items(within(value, element), depth + 1));
    });
  }

  /** The sources of a member of an object literal, module, class or instance. */
  members(object: Value | ts.Node, name: string): Value[] {
    return this.sources(object).flatMap((each) =>
      this.slots(each, name).flatMap((slot) => this.sources(slot)),
    );
  }

  /** The texts that a value can be. A part that is not known is `…`. */
  texts(start: Value | ts.Node): string[] {
    return this.items(start).map((value) => {
      const node = nodeIn(value);
      const part = (inner: ts.Node): string => {
        const texts = this.textsOfPart(value, inner);
        return texts.length === 1 ? texts[0]! : '…';
      };
      if (node && (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node))) return node.text;
      if (node && ts.isTemplateExpression(node))
        return (
          node.head.text +
          node.templateSpans.map((span) => part(span.expression) + span.literal.text).join('')
        );
      return node && ts.isBinaryExpression(node) ? part(node.left) + part(node.right) : '…';
    });
  }

  /** What a call calls, if that is from outside. */
  outsideCallee(value: Value): Outside | undefined {
    const call = callIn(value);
    return call && this.sources(within(value, calleeOf(call))).find((each) => each.kind === 'outside');
  }

  /** The calls of a function or class in production code. */
  callsTo(owner: ts.Node): Call[] {
    const immediate = callTo(owner);
    if (immediate) return [immediate];
    const home = owner.getSourceFile();
    const name = nameOf(owner).split('.').at(-1)!;
    // An importer may call a default export anything.
    const renamed =
      ts.isClassElement(owner) || ts.findAncestor(owner.parent, hasBody)
        ? []
        : this.modules.importersOf(home);
    const candidates = new Set([
      ...callsNamed([home, ...this.modules.production()], [name]),
      ...renamed.flatMap((file) =>
        [...callsByName(file).values()]
          .flat()
          .filter((call) => !receiverOf(call) || calledName(call) === 'default'),
      ),
    ]);
    return [...candidates].filter((call) =>
      this.sources(calleeOf(call)).some((each) => nodeIn(each) === owner),
    );
  }

  /** `path = path + '/'` is made of itself. */
  private textsOfPart(context: Value, part: ts.Node): string[] {
    if (this.spelling.has(part)) return [];
    this.spelling.add(part);
    const texts = this.texts(within(context, part));
    this.spelling.delete(part);
    return texts;
  }

  /** One step back. Undefined where the value is made, or lost. */
  private before(value: Value, node: ts.Node): Value[] | undefined {
    const { symbols, writes } = this.lookup;
    const next = (...nodes: (ts.Node | undefined)[]): Value[] | undefined => {
      const given = nodes.flatMap((each) => (each ? within(value, each) : []));
      return given.length > 0 ? given : undefined;
    };
    if (ts.isExpression(node) && unwrap(node) !== node) return next(unwrap(node));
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
      const found = this.members(within(value, node.parent.parent), name);
      return found.length > 0
        ? found
        : next(...symbols.memberOf(node.parent, name).declarations.filter(symbols.hasSource));
    }
    if (!ts.isVariableDeclaration(node)) return undefined;
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return this.items(within(value, loop.expression));
    return next(node.initializer, ...writes.assignmentsTo(node).map((name) => assignmentTo(name)?.right));
  }

  private accessed(value: Value, access: Access): Value[] | undefined {
    const { symbols } = this.lookup;
    const step = symbols.stepOf(access);
    const name = step.kind === 'get' ? step.name : accessedName(access);
    if (name === undefined) return undefined;
    const slots = this.sources(within(value, access.expression)).flatMap((each) => this.slots(each, name));
    const declared = step.kind === 'get' ? step.declarations.filter(symbols.hasSource) : [];
    const found =
      slots.length > 0
        ? slots
        : declared.filter((each) => !ts.isTypeElement(each) || hasBody(each)).map((each) => nodeValue(each));
    return found.length > 0 ? found : undefined;
  }

  private slots(object: Value, name: string): Value[] {
    const { symbols } = this.lookup;
    if (object.kind === 'outside') return [memberValue(object, name, [])];
    const node = nodeIn(object);
    if (!node) return [];
    if (ts.isObjectLiteralExpression(node))
      return node.properties
        .filter((each) => declaredName(each) === name)
        .map((each) => within(object, each));
    if (ts.isSourceFile(node)) {
      const exported = symbolOf(node) && symbols.checker.tryGetMemberInModuleExports(name, symbolOf(node)!);
      return exported ? [symbols.valueOfSymbol(exported)] : [];
    }
    const classes = ts.isNewExpression(node) ? this.sources(within(object, node.expression)) : [object];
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
    if (calledName(call) === 'bind' && call.arguments.length === 1 && receiverOf(call))
      return [within(value, receiverOf(call)!)];
    const callees = this.sources(within(value, calleeOf(call)));
    if (callees.length === 0 || !callees.every(functionIn)) return undefined;
    return callees.flatMap((callee) => {
      const bindings = bindingsFor(callee, value, call);
      return returnedExpressions(functionIn(callee)!).map((each) => substitute(nodeValue(each), bindings));
    });
  }

  private passed(value: Value, parameter: ts.ParameterDeclaration): Value[] | undefined {
    if (parameter.dotDotDotToken) return undefined;
    const owner = ownerOf(parameter.parent);
    const index = parametersOf(owner).indexOf(parameter);
    const bound = bindingsIn(value).find((binding) => binding.owner === owner);
    const lists = bound ? [bound.args.list] : this.callsTo(owner).map((call) => listOf(call.arguments ?? []));
    const given = lists.map((each) => itemAt(each, index)).filter(({ kind }) => kind !== 'absent');
    if (given.length > 0) return given;
    return parameter.initializer && [within(value, parameter.initializer)];
  }
}

/** The bindings inside `callee`, when `call` in the code of `caller` calls it. */
export function bindingsFor(callee: Value, caller: Value, call: Call): Binding[] {
  const list = substitute(listOf(call.arguments ?? []), bindingsIn(caller));
  const owner = nodeIn(callee)!;
  return [{ owner, args: { receiver: OPAQUE, list } }, ...bindingsIn(callee)];
}

const symbolOf = (file: ts.SourceFile): ts.Symbol | undefined => (file as { symbol?: ts.Symbol }).symbol;

function isChoice(node: ts.Node): node is ts.BinaryExpression {
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(node) && [BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
  );
}
