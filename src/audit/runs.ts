// Who runs a piece of code, and with what: the callers of a function, and the rows of a table that drives a loop.

import { ts } from 'ts-morph';
import { ownerOf } from '../syntax/function-shape.js';
import { hasBody, scopeOf } from '../syntax/nodes.js';
import { bindingsIn, nodeIn, nodeValue, receiverFor, valueKey, type Value } from '../analysis/index.js';
import { callsNamed, type CallNode } from './calls.js';
import type { ProjectModules } from './modules.js';
import type { AuditTracer } from './tracer.js';

export class Runs {
  constructor(
    private readonly tracer: AuditTracer,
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
          this.tracer.pinned.set(variable, item);
          const results = read(plain);
          this.tracer.pinned.delete(variable);
          return results;
        });
      }
      if (!hasBody(node) || !node.parameters.some(isMentioned)) continue;
      const owner = ownerOf(node);
      const runs = this.tracer.argumentsOf(owner).map((args) => nodeValue(call, [{ owner, args }]));
      return (runs.length > 0 ? runs : [plain]).flatMap(read);
    }
    return read(plain);
  }

  /** The calls in production code whose callee has one of these names. */
  callsOf(...names: string[]): CallNode[] {
    this.tracer.searches++;
    for (const name of names) this.tracer.namesSought[name] = true;
    return callsNamed(this.modules.production(), names);
  }

  /** Which runs of the function around it a value may be made in. Empty unless there are several to tell apart. */
  runsMaking(value: Value): string[] {
    const owner = scopeOf(nodeIn(value)!);
    const calls =
      ts.isSourceFile(owner) || ts.isConstructorDeclaration(owner) ? [] : this.tracer.callsTo(owner);
    const all = calls.length > 1 ? calls.map((call) => valueKey(receiverFor(call))) : [];
    const bound = bindingsIn(value).find((binding) => binding.owner === owner);
    const own = bound && valueKey(bound.args.receiver);
    return own && all.includes(own) ? [own] : all;
  }
}
