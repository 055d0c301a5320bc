// Who runs a piece of code, and with what: the callers of a function, and the rows of a table that drives a loop.

import { ts } from 'ts-morph';
import { ownerOf } from '../syntax/function-shape.js';
import { calleeOf, callTo, encloses, hasBody, passedTo, scopeOf, walk } from '../syntax/nodes.js';
import {
  argumentsOf,
  listOf,
  nameOf,
  nodeValue,
  valueKey,
  type Arguments,
  type Value,
} from '../analysis/index.js';
import { calledName, callsByName, callsNamed, receiverOf, type CallNode } from './calls.js';
import type { ProjectModules } from './modules.js';
import { bindingsIn, nodeIn, receiverFor } from './traced-values.js';
import type { Tracer } from './tracer.js';

export class Runs {
  private readonly callers = new Map<ts.Node, CallNode[]>();
  /** The item that each loop's variable stands for, during `inEachRun`. */
  readonly pinned = new Map<ts.Node, Value>();
  /** How often an answer has rested on a search of the whole project. */
  searches = 0;
  /** The names that those searches looked for. */
  readonly namesSought: Record<string, true> = {};

  constructor(
    private readonly tracer: Tracer,
    private readonly modules: ProjectModules,
  ) {}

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
        return this.tracer.rows((node as ts.ForOfStatement).expression).flatMap((item) => {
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

  /** The calls in production code whose callee has one of these names. */
  callsOf(...names: string[]): CallNode[] {
    this.searches++;
    return this.seek(this.modules.production(), names);
  }

  /** The calls of a function or class in production code. */
  callsTo(owner: ts.Node): CallNode[] {
    this.searches++;
    if (!this.callers.has(owner)) {
      this.callers.set(owner, []);
      this.callers.set(
        owner,
        this.tracer.afresh(() => this.findCallsTo(owner)),
      );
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

  argumentsOf(owner: ts.Node): Arguments[] {
    const passed = passedTo(owner);
    const table = passed && /^(?:forEach|map)$/.test(calledName(passed.call)) && receiverOf(passed.call);
    if (table) return this.tracer.rows(table).map((item) => argumentsOf([item]));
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
    const isNested = !!ts.findAncestor(owner.parent, hasBody);
    const isLocal = isNested && ts.isFunctionDeclaration(owner);
    const imports = isNested || ts.isClassElement(owner) ? [] : this.modules.importsOf(home);
    const isOwner = (node: ts.Node): boolean =>
      this.tracer.sources(node).some((each) => nodeIn(each) === owner);
    const candidates = new Set([
      ...this.seek(isLocal ? [home] : [home, ...this.modules.production()], [name]),
      // An importer may call it anything, or nothing, as in `require('./routes')(app)`.
      ...imports.flatMap((specifier) => {
        const aliases = namesBoundBy(specifier)
          .filter(isOwner)
          .map(({ text }) => text);
        return [
          ...this.seek([specifier.getSourceFile()], [...aliases, 'default']),
          ...(callsByName(specifier.getSourceFile()).get('') ?? []).filter((call) =>
            encloses(call.expression, specifier),
          ),
        ];
      }),
    ]);
    return [...candidates].filter((call) => isOwner(calleeOf(call)));
  }

  private seek(files: readonly ts.SourceFile[], names: readonly string[]): CallNode[] {
    for (const name of names) this.namesSought[name] = true;
    return callsNamed(files, names);
  }
}

/** The `a` and `c` of `import a, { b as c } from '…'`, or of `const { a, b: c } = require('…')`. */
function namesBoundBy(specifier: ts.Node): ts.Identifier[] {
  const holder = ts.findAncestor(specifier, (node) => ts.isVariableDeclaration(node) || ts.isStatement(node));
  const names: ts.Identifier[] = [];
  if (!holder || ts.isExportDeclaration(holder) || ts.isExpressionStatement(holder)) return names;
  walk(ts.isVariableDeclaration(holder) ? holder.name : holder, (node) => {
    if (ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name === node) names.push(node);
  });
  return names;
}
