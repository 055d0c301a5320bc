// Follows a value back to where it is made. The solver says what a value does; this says which one it is:
// which router a route is added to, and which function a wrapper hands back.

import { ts } from 'ts-morph';
import { ownerOf, parametersOf, returnedExpressions } from '../lookup/function-shape.js';
import { nodeId } from '../lookup/internals.js';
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
  passedTo,
  requiredModule,
  unwrap,
  type Access,
} from '../lookup/syntax.js';
import { substitute } from '../model/substitute.js';
import {
  argumentsOf,
  itemAt,
  itemsFrom,
  list,
  nodeValue,
  OPAQUE,
  union,
  valueKey,
  type Arguments,
  type Binding,
  type Outside,
  type Value,
} from '../model/values.js';
import { packageNameIn } from '../outside/catalog/installed.js';
import { nameOf } from '../results/functions.js';
import { listOf } from '../rules/calls.js';
import { calledName, callsByName, callsNamed, receiverOf, scopeOf, type CallNode } from './calls.js';
import type { ProjectModules } from './modules.js';

/** Bounds the work for one value. What lies beyond stays untraced. */
const MAX_STEPS = 2000;
const MAX_DEPTH = 40;
const MAX_NESTING = 4;
export const UNKNOWN_TEXT = '…';

export const nodeIn = (value: Value): ts.Node | undefined => (value.kind === 'node' ? value.node : undefined);
export const bindingsIn = (value: Value): readonly Binding[] => (value.kind === 'node' ? value.bindings : []);

/** A node inside the code of `context`, with the arguments that were bound on the way there. */
export const within = (context: Value, node: ts.Node): Value =>
  substitute(nodeValue(node), bindingsIn(context));

export function functionIn(value: Value): ts.FunctionLikeDeclaration | undefined {
  const node = nodeIn(value);
  return node && hasBody(node) ? node : undefined;
}

export function callIn(value: Value): CallNode | undefined {
  const node = nodeIn(value);
  return node && (ts.isCallExpression(node) || ts.isNewExpression(node)) ? node : undefined;
}

export function isText(value: Value): boolean {
  const node = nodeIn(value);
  if (node && ts.isBinaryExpression(node)) return node.operatorToken.kind === ts.SyntaxKind.PlusToken;
  return (
    !!node &&
    (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node) || ts.isRegularExpressionLiteral(node))
  );
}

/** An opaque `this` whose key tells the runs of one function apart, even where their arguments are alike. */
const receiverFor = (call: CallNode): Value => ({ ...OPAQUE, key: `?${nodeId(call)}` });

export class Tracer {
  private underWay = new Set<string>();
  private readonly callers = new Map<ts.Node, CallNode[]>();
  /** The item that each loop's variable stands for, during `inEachRun`. */
  private readonly pinned = new Map<ts.Node, Value>();
  private readonly spelling = new Set<ts.Node>();
  private steps = 0;
  /** How often an answer has rested on a search of the whole project. */
  searches = 0;

  constructor(
    private readonly lookup: Lookup,
    private readonly modules: ProjectModules,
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
      const elements = this.elementsOf(value);
      return elements && depth < MAX_NESTING
        ? elements.flatMap((each) => this.items(each, depth + 1))
        : value;
    });
  }

  /** The sources of an array's own elements. What is not seen to be an array stands for itself. */
  private rows(start: Value | ts.Node, depth = 0): Value[] {
    return this.sources(start).flatMap((value) => {
      const isSpread = (each: Value): boolean =>
        nodeIn(each)?.kind === ts.SyntaxKind.SpreadElement && depth < MAX_NESTING;
      return (
        this.elementsOf(value)?.flatMap((each) =>
          isSpread(each) ? this.rows(each, depth + 1) : this.sources(each),
        ) ?? value
      );
    });
  }

  private elementsOf(value: Value): readonly Value[] | undefined {
    const node = nodeIn(value);
    if (value.kind === 'list') return value.items;
    return node && ts.isArrayLiteralExpression(node)
      ? node.elements.map((each) => within(value, each))
      : undefined;
  }

  /** The sources of a member of an object literal, module, class or instance. */
  members(object: Value | ts.Node, name: string): Value[] {
    return this.sources(object).flatMap((each) =>
      this.slots(each, name).flatMap((slot) => this.sources(slot)),
    );
  }

  /** The texts that a value can be. A part that is not known is `…`. */
  texts(start: Value | ts.Node): string[] {
    const texts = this.items(start).map((value) => {
      const node = nodeIn(value);
      const part = (inner: ts.Node): string => {
        const parts = this.textsOfPart(value, inner);
        return parts.length === 1 ? parts[0]! : UNKNOWN_TEXT;
      };
      if (node && ts.isLiteralExpression(node)) return node.text;
      if (node && ts.isTemplateExpression(node))
        return (
          node.head.text +
          node.templateSpans.map((span) => part(span.expression) + span.literal.text).join('')
        );
      return node && ts.isBinaryExpression(node) ? part(node.left) + part(node.right) : UNKNOWN_TEXT;
    });
    // `process.env.PREFIX ?? '/api'` goes by its default.
    const known = texts.filter((text) => text !== UNKNOWN_TEXT);
    return known.length > 0 ? [...new Set(known)] : [UNKNOWN_TEXT];
  }

  /** What a function returns. */
  results(value: Value): Value[] {
    return returnedExpressions(functionIn(value)!).flatMap((each) => this.sources(within(value, each)));
  }

  /** The sources of an export. In CommonJS the default one is `module.exports`. */
  exported(file: ts.SourceFile, name: string): Value[] {
    const found = this.members(file, name);
    return found.length > 0 || name !== 'default'
      ? found
      : this.sources(file).filter((each) => nodeIn(each) !== file);
  }

  /** Where a file exports a name. */
  exportSite(file: ts.SourceFile, name: string): ts.Node | undefined {
    const exports = symbolOf(file)?.exports;
    const whole = exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations?.[0];
    const own = exports?.get(ts.escapeLeadingUnderscores(name))?.declarations?.[0];
    return own ?? (whole && this.exported(file, name).length > 0 ? whole : undefined);
  }

  exportNames(file: ts.SourceFile): string[] {
    return [...(symbolOf(file)?.exports?.values() ?? [])].map(({ name }) => name);
  }

  /** The package that a value comes from, through any calls and members: `multer` for `upload.single('photo')`. */
  packageOf(value: Value, depth = 0): string | undefined {
    if (value.kind === 'outside') return value.platform ? undefined : packageNameIn(value.name);
    const [node, call] = [nodeIn(value), callIn(value)];
    const base = call ? calleeOf(call) : node && isAccess(node) ? node.expression : undefined;
    if (!base || depth > MAX_DEPTH) return undefined;
    const [first, ...others] = this.sources(within(value, base)).map((each) =>
      this.packageOf(each, depth + 1),
    );
    return others.every(Boolean) ? first : undefined;
  }

  /**
   * Reads a call once for each row of the table that drives it, so that a path stays with its own handler:
   * `for (const { path, handler } of routes) app.get(path, handler)`, `routes.forEach(…)`, or a helper's callers.
   */
  inEachRun<Result>(call: CallNode, read: (run: Value) => Result[]): Result[] {
    const mentioned = new Set(call.getText().match(/[\w$]+/g));
    const isMentioned = ({ name }: ts.ParameterDeclaration | ts.VariableDeclaration): boolean =>
      !!name
        .getText()
        .match(/[\w$]+/g)
        ?.some((word) => mentioned.has(word));
    const plain = nodeValue(call);
    for (let node: ts.Node = call; !ts.isSourceFile(node); node = node.parent) {
      const [variable] =
        ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer)
          ? node.initializer.declarations
          : [];
      if (variable && isMentioned(variable)) {
        return this.rows((node as ts.ForOfStatement).expression).flatMap((item) => {
          this.pinned.set(variable, item);
          const results = read(plain);
          this.pinned.delete(variable);
          return results;
        });
      }
      if (!hasBody(node) || !node.parameters.some(isMentioned)) continue;
      const owner = ownerOf(node);
      const runs = this.argumentsOf(owner).map((args) => nodeValue(call, [{ owner, args }]));
      return (runs.length > 0 ? runs : [plain]).flatMap(read);
    }
    return read(plain);
  }

  /** What a call calls, if that is from outside. */
  outsideCallee(value: Value): Outside | undefined {
    const call = callIn(value);
    return call && this.sources(within(value, calleeOf(call))).find((each) => each.kind === 'outside');
  }

  /** The calls in production code whose callee has one of these names. */
  callsOf(...names: string[]): CallNode[] {
    this.searches++;
    return callsNamed(this.modules.production(), names);
  }

  /** The calls of a function or class in production code. */
  callsTo(owner: ts.Node): CallNode[] {
    this.searches++;
    if (!this.callers.has(owner)) {
      // The answer is kept, so it must not be cut short by the question that first needed it.
      const { underWay, steps } = this;
      this.callers.set(owner, []);
      this.underWay = new Set();
      this.callers.set(owner, this.findCallsTo(owner));
      Object.assign(this, { underWay, steps });
    }
    return this.callers.get(owner)!;
  }

  /** Which runs of the function around it a value may be made in. Empty unless there are several to tell apart. */
  runsMaking(value: Value): string[] {
    const owner = scopeOf(nodeIn(value)!);
    const calls = ts.isSourceFile(owner) || ts.isConstructorDeclaration(owner) ? [] : this.callsTo(owner);
    const all = calls.length > 1 ? calls.map((call) => valueKey(receiverFor(call))) : [];
    const bound = bindingsIn(value).find((binding) => binding.owner === owner);
    const own = bound && valueKey(bound.args.receiver);
    return own && all.includes(own) ? [own] : all;
  }

  private argumentsOf(owner: ts.Node): Arguments[] {
    const passed = passedTo(owner);
    const table = passed && /^(?:forEach|map)$/.test(calledName(passed.call)) && receiverOf(passed.call);
    if (table) return this.rows(table).map((item) => argumentsOf([item]));
    return this.callsTo(owner).map((call) => ({
      receiver: receiverFor(call),
      list: listOf(call.arguments ?? []),
    }));
  }

  private findCallsTo(owner: ts.Node): CallNode[] {
    const immediate = callTo(owner);
    if (immediate) return [immediate];
    const home = owner.getSourceFile();
    const name = nameOf(owner).split('.').at(-1)!;
    // An importer may call a default export anything.
    const renamed =
      ts.isClassElement(owner) || ts.findAncestor(owner.parent, hasBody)
        ? []
        : this.modules.importsOf(home).map((specifier) => specifier.getSourceFile());
    const candidates = new Set([
      ...callsNamed(
        ts.isFunctionDeclaration(owner) && ts.findAncestor(owner.parent, hasBody)
          ? [home]
          : [home, ...this.modules.production()],
        [name],
      ),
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
    if (ts.isBindingElement(node))
      return this.element(within(value, node.parent.parent), node.parent.elements.indexOf(node));
    if (!ts.isVariableDeclaration(node)) return undefined;
    if (this.pinned.has(node)) return [this.pinned.get(node)!];
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return this.rows(within(value, loop.expression));
    return next(node.initializer, ...writes.assignmentsTo(node).map((name) => assignmentTo(name)?.right));
  }

  /** `const [path, router] = row` */
  private element(row: Value, index: number): Value[] | undefined {
    const found = this.sources(row).flatMap((each) => this.elementsOf(each)?.[index] ?? []);
    return found.length > 0 ? found : undefined;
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
    if (ts.isObjectLiteralExpression(node)) {
      const own = node.properties.filter((each) => declaredName(each) === name);
      if (own.length > 0) return own.map((each) => within(object, each));
      return node.properties
        .filter(ts.isSpreadAssignment)
        .flatMap((each) => this.members(within(object, each.expression), name));
    }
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
    const [name, receiver] = [calledName(call), receiverOf(call)];
    if (receiver && call.arguments.length <= 1 && /^(?:bind|to(?:Lower|Upper)Case)$/.test(name))
      return [within(value, receiver)];
    if (first && receiver?.getText() === 'Object')
      return name === 'freeze' ? [within(value, first)] : this.contents(within(value, first), name);
    const callees = this.sources(within(value, calleeOf(call)));
    if (callees.length === 0 || !callees.every(functionIn)) return undefined;
    return callees.flatMap((callee) => {
      // The solver knows nothing of a pinned item, so it is put in here.
      const given =
        this.pinned.size > 0
          ? list(call.arguments.map((each) => union(this.sources(within(value, each)))))
          : undefined;
      const bindings = bindingsFor(callee, value, call, given);
      return returnedExpressions(functionIn(callee)!).map((each) => substitute(nodeValue(each), bindings));
    });
  }

  /** `Object.values(table)` and `Object.entries(table)` */
  private contents(table: Value, method: string): Value[] | undefined {
    const [literal, other] = this.sources(table);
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
    const lists = (bound ? [bound.args] : this.argumentsOf(owner)).map((args) => args.list);
    const given = lists
      .map((each) => (parameter.dotDotDotToken ? itemsFrom : itemAt)(each, index))
      .filter(({ kind }) => kind !== 'absent');
    if (given.length > 0) return given;
    return parameter.initializer && [within(value, parameter.initializer)];
  }
}

/** The bindings inside `callee`, when `call` in the code of `caller` calls it. */
export function bindingsFor(
  callee: Value,
  caller: Value,
  call: CallNode,
  given = substitute(listOf(call.arguments ?? []), bindingsIn(caller)),
): Binding[] {
  const owner = nodeIn(callee)!;
  return [{ owner, args: { receiver: receiverFor(call), list: given } }, ...bindingsIn(callee)];
}

const symbolOf = (file: ts.SourceFile): ts.Symbol | undefined => (file as { symbol?: ts.Symbol }).symbol;

function isChoice(node: ts.Node): node is ts.BinaryExpression {
  const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(node) && [BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
  );
}
