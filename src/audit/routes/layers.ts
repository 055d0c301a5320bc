// Reads the calls that build an app as what they add to a router: routes, middleware, error handlers, other routers.

import { ts } from 'ts-morph';
import { parametersOf } from '../../syntax/function-shape.js';
import { calleeOf, unwrap } from '../../syntax/nodes.js';
import { callIn, functionIn, isText, nodeIn, within, type Value } from '../../analysis/index.js';
import { calledName, callsNamed, COMPUTED, receiverOf, type CallNode } from '../calls.js';
import { handlersIn, type Handler } from './handlers.js';
import type { Router, Routers, RouterUse } from './routers.js';
import type { Tools } from '../tools.js';

interface Added {
  call: CallNode;
  router: Router;
  paths: string[];
}

/** A function that a request, or an error, passes through. */
export interface StageLayer extends Added {
  kind: 'middleware' | 'errorHandler';
  /** Absent where its code cannot be seen. */
  handler?: Handler;
  /** It runs only for routes that have this parameter. */
  parameter?: string;
}

export interface RouteLayer extends Added {
  kind: 'route';
  verbs: string[];
  stages: StageLayer[];
}

export interface MountLayer extends Added {
  kind: 'mount';
  child: Router;
}

export type RouterLayer = StageLayer | RouteLayer | MountLayer | (Added & { kind: 'prefix' });

/** Wrappers from packages that no table lists are taken to hand a rejection on, if they are named for it. */
const WRAPPER_NAME = /async|wrap|catch/i;

export class LayerReader {
  constructor(
    private readonly tools: Tools,
    readonly routers: Routers,
  ) {}

  layersIn(roots: readonly ts.Node[]): RouterLayer[] {
    const { verbs, methods } = this.routers.framework;
    const names = [
      ...verbs,
      COMPUTED,
      ...Object.keys(methods).filter((name) => !/self|path/.test(methods[name]!)),
    ];
    return callsNamed(roots, names)
      .filter((call) => this.mayAddLayers(call))
      .flatMap((call) =>
        this.tools.tracer.runs.inEachRun(call, (run) =>
          this.routers.usesAt(within(run, receiverOf(call)!)).flatMap((use) => this.layersOf(call, run, use)),
        ),
      );
  }

  /** Spares the checker `cache.get(key)`. */
  private mayAddLayers(call: CallNode): boolean {
    const [receiver, args = []] = [receiverOf(call), call.arguments];
    if (!receiver || args.length === 0) return false;
    const isVerb = (this.routers.roleOf(calledName(call)) ?? 'verb') === 'verb';
    if (isVerb && args.length === 1 && !ts.isCallExpression(unwrap(receiver))) return false;
    const { symbols, types } = this.tools.lookup;
    const type = symbols.typeAt(receiver);
    if (isVerb && !types.isUntyped(type) && symbols.declarationsIn(type, 'post').length === 0) return false;
    return this.routers.usesAt(receiver).length > 0;
  }

  private layersOf(call: CallNode, run: Value, use: RouterUse): RouterLayer[] {
    const { tracer } = this.tools;
    const { hooks = [] } = this.routers.framework;
    const args = call.arguments!.map((each) => within(run, each));
    const [first, second] = args as [Value, Value?];
    const added: Added = { call, router: use.router, paths: [''] };
    const callee = calleeOf(call);
    const names = ts.isElementAccessExpression(callee)
      ? tracer.texts(within(run, callee.argumentExpression))
      : [calledName(call)];
    return names.flatMap((name): RouterLayer | RouterLayer[] => {
      switch (this.routers.roleOf(name.toLowerCase()) ?? this.routers.roleOf(name)) {
        case 'verb': {
          // Koa takes a route's name before its path.
          const at = second && tracer.items(second).some(isText) ? 1 : 0;
          const paths = use.paths ?? tracer.texts(args[at]!);
          return this.route({ ...added, paths }, [name], use.paths ? args : args.slice(at + 1));
        }
        case 'method':
          return second
            ? this.route({ ...added, paths: tracer.texts(second) }, tracer.texts(first), args.slice(2))
            : [];
        case 'describe':
          return this.route(
            { ...added, paths: this.option(first, 'url', 'path') },
            this.option(first, 'method'),
            [first],
          );
        case 'use': {
          const hasPath = !!second && this.isPath(first);
          const scoped = hasPath ? { ...added, paths: tracer.texts(first) } : added;
          return (hasPath ? args.slice(1) : args)
            .flatMap((each) => tracer.items(each))
            .flatMap((value): RouterLayer[] => {
              const children = functionIn(value) ? [] : this.routers.usesAt(value);
              if (children.length === 0) return this.stages(scoped, value);
              return children.map(({ router: child }) => ({ ...scoped, kind: 'mount', child }));
            });
        }
        case 'param':
          return tracer
            .texts(first)
            .flatMap((parameter) =>
              this.stagesAt(added, second, 'middleware').map((stage) => ({ ...stage, parameter })),
            );
        case 'hook':
          return tracer.texts(first).some((hook) => hooks.includes(hook))
            ? this.stagesAt(added, second, 'middleware')
            : [];
        case 'catch':
          return this.stagesAt(added, first, 'errorHandler');
        case 'prefix':
          return { ...added, kind: 'prefix', paths: tracer.texts(first) };
        case 'plugin':
          return this.routers.ofPlugin(first).map((child) => ({
            ...added,
            kind: 'mount',
            child,
            paths: second && !child.isShared ? this.option(second, 'prefix') : [''],
          }));
        default:
          return [];
      }
    });
  }

  /** Among the handlers may stand an object of options, with hooks and handlers of its own. */
  private route(added: Added, verbs: string[], given: Value[]): RouteLayer {
    const { tracer } = this.tools;
    const { hooks } = this.routers.framework;
    const values = given.flatMap((each) => tracer.items(each));
    const options = hooks
      ? values.filter((each) => nodeIn(each)?.kind === ts.SyntaxKind.ObjectLiteralExpression)
      : [];
    const named = (...names: string[]): Value[] =>
      options
        .flatMap((object) => names.flatMap((name) => tracer.members(object, name)))
        .flatMap((each) => tracer.items(each));
    const handlers = [
      ...named(...(hooks ?? []), 'handler'),
      ...values.filter((each) => !options.includes(each)),
    ];
    const stages = [
      ...handlers.flatMap((value) => this.stages(added, value, undefined, value === handlers.at(-1))),
      ...named('errorHandler').flatMap((value) => this.stages(added, value, 'errorHandler')),
    ];
    if (handlers.length === 0) stages.push({ ...added, kind: 'middleware' });
    return {
      ...added,
      kind: 'route',
      verbs: verbs.map((verb) => verb.toUpperCase().replace(/^DEL$/, 'DELETE')),
      stages,
    };
  }

  private stagesAt(added: Added, given: Value | undefined, kind: StageLayer['kind']): StageLayer[] {
    return given ? this.tools.tracer.items(given).flatMap((value) => this.stages(added, value, kind)) : [];
  }

  /** A package's own middleware, such as `cors()`, is not the project's to answer for, unless it is the route's handler. */
  private stages(added: Added, value: Value, kind?: StageLayer['kind'], isLast = false): StageLayer[] {
    const { errorHandler, wrappers = [] } = this.routers.framework;
    return handlersIn(this.tools, value).flatMap((handler): StageLayer[] => {
      const { wrapper } = handler;
      const declaration = functionIn(handler.value);
      const isUnseen =
        wrapper === undefined
          ? !nodeIn(handler.value)
          : !wrappers.includes(wrapper) && !WRAPPER_NAME.test(wrapper);
      const isPackages = !!this.tools.tracer.packageOf(value) && (isUnseen || !declaration);
      if (isPackages && !isLast) return [];
      if (isPackages || isUnseen) return [{ ...added, kind: kind ?? 'middleware' }];
      const takesErrors = !!declaration && parametersOf(declaration).length === errorHandler?.arity;
      return [{ ...added, kind: kind ?? (takesErrors ? 'errorHandler' : 'middleware'), handler }];
    });
  }

  private option(object: Value, ...names: string[]): string[] {
    const { tracer } = this.tools;
    const texts = names.flatMap((name) => tracer.members(object, name)).flatMap((each) => tracer.texts(each));
    return texts.length > 0 ? texts : [''];
  }

  /** The first argument of `app.use(config.prefix, router)`. */
  private isPath(value: Value): boolean {
    const { lookup, tracer } = this.tools;
    const items = tracer.items(value);
    if (items.some(isText) || lookup.types.isPrimitive(lookup.symbols.typeAt(nodeIn(value)!))) return true;
    return (
      items.length > 0 && !items.some((each) => functionIn(each) ?? callIn(each) ?? tracer.packageOf(each))
    );
  }
}
