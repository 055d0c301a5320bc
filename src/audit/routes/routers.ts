// Tells which app or router a method is called on.

import { ts } from 'ts-morph';
import { memoize, once } from '../../maps.js';
import { parametersOf } from '../../syntax/function-shape.js';
import { isFunction } from '../../syntax/nodes.js';
import { callIn, functionIn, nodeIn, nodeValue, within, type Value } from '../../analysis/index.js';
import { calledName, receiverOf } from '../calls.js';
import type { RouterFramework } from '../frameworks/framework.js';
import { ROUTERS } from '../frameworks/frameworks.js';
import { handlersIn } from './handlers.js';
import type { Tools } from '../tools.js';

const MAX_CHAIN = 200;

export interface Router {
  /** Where it is made, or the parameter that it arrives in. */
  node: ts.Node;
  isApp: boolean;
  major?: number;
  /** It is known to ignore a handler's promise. */
  dropsPromises: boolean;
  /** It is a plugin's, and stands for the router that the plugin is registered on. */
  isShared?: boolean;
}

export interface RouterUse {
  router: Router;
  /** Set after `router.route(path)`. */
  paths?: string[];
}

export function frameworksInUse({ modules }: Tools): RouterFramework[] {
  return ROUTERS.filter(({ apps, routers, sharing = [] }) =>
    [...Object.keys({ ...apps, ...routers }), ...sharing].some((name) => modules.imported().has(name)),
  );
}

export class Routers {
  constructor(
    private readonly tools: Tools,
    readonly framework: RouterFramework,
  ) {}

  roleOf(method: string): RouterFramework['methods'][string] | 'verb' | undefined {
    const { methods, verbs } = this.framework;
    return Object.hasOwn(methods, method) ? methods[method] : verbs.includes(method) ? 'verb' : undefined;
  }

  /** What an expression stands for, past chained calls such as `app.use(a).use(b)`. */
  usesAt(start: Value | ts.Node, seen = new Set<ts.Node>()): RouterUse[] {
    const { tracer } = this.tools;
    return tracer.sources(start).flatMap((source): RouterUse[] => {
      const [node, call] = [nodeIn(source), callIn(source)];
      if (!node || seen.has(node) || seen.size > MAX_CHAIN) return [];
      const receiver = call && receiverOf(call);
      const role = receiver && this.roleOf(calledName(call));
      if (!receiver || !role) return this.routersOf(source).map((router) => ({ router }));
      const uses = this.usesAt(within(source, receiver), seen.add(node));
      const path = role === 'path' && call.arguments?.[0];
      return path ? uses.map((use) => ({ ...use, paths: tracer.texts(within(source, path)) })) : uses;
    });
  }

  /** A factory makes another router each time that it is called. */
  private routersOf(source: Value): Router[] {
    const router = this.madeAt(nodeIn(source)!);
    const runs = router && callIn(source) ? this.tools.tracer.runs.runsMaking(source) : [];
    return !router ? [] : runs.length > 0 ? runs.map(this.copiesOf(router)) : [router];
  }

  private readonly copiesOf = memoize((router: Router) => memoize<string, Router>(() => ({ ...router })));

  /** The routers that a plugin's functions are called with. */
  ofPlugin(plugin: Value): Router[] {
    return this.parametersOfPlugin(plugin).flatMap(([parameter]) => this.madeAt(parameter) ?? []);
  }

  private parametersOfPlugin(plugin: Value): [ts.Node, isShared: boolean][] {
    const { tracer } = this.tools;
    // `register(import('./routes.js'))`
    const exported = tracer
      .sources(plugin)
      .flatMap((each) =>
        nodeIn(each)?.kind === ts.SyntaxKind.SourceFile ? tracer.members(each, 'default') : each,
      );
    return exported
      .flatMap((each) => handlersIn(this.tools, each))
      .flatMap(({ value, wrapper = '' }) => {
        const declaration = functionIn(value);
        const [parameter] = declaration ? parametersOf(declaration) : [];
        return parameter ? [[parameter, !!this.framework.sharing?.includes(wrapper)]] : [];
      });
  }

  /** With whether each shares its parent's router. A wrapped plugin counts even where a loader registers it. */
  private readonly pluginParameters = once(() => {
    const { modules, tracer } = this.tools;
    const { methods, sharing = [] } = this.framework;
    const registering = Object.keys(methods).filter((name) => methods[name] === 'plugin');
    if (registering.length === 0) return new Map<ts.Node, boolean>();
    const registered = tracer.runs
      .callsOf(...registering)
      .flatMap((call) =>
        call.arguments?.[0]
          ? tracer.runs.inEachRun(call, (run) => this.parametersOfPlugin(within(run, call.arguments![0]!)))
          : [],
      );
    const wrapped = sharing
      .flatMap((name) => modules.importersOfPackage(name))
      .flatMap((file) => tracer.exported(file, 'default'));
    return new Map([
      ...registered,
      ...wrapped.flatMap((each) => this.parametersOfPlugin(each)).filter(([, isShared]) => isShared),
    ]);
  });

  /** Undefined unless the node makes one of the framework's apps or routers, or is declared as one. */
  private readonly madeAt = memoize((node: ts.Node): Router | undefined => {
    const { modules, tracer } = this.tools;
    const { apps, routers, awaits } = this.framework;
    const isImported = (name: string): boolean => modules.imported().has(name);
    const ignoresPromises = (major: number | undefined): boolean =>
      !!awaits && major !== undefined && major < awaits.since && !awaits.patches.some(isImported);
    const callee = tracer.outsideCallee(nodeValue(node));
    if (callee) {
      const { name, member, major } = modules.exportOf(callee, node);
      const isIn = (makers: Record<string, string[]>): boolean =>
        Object.hasOwn(makers, name) && makers[name]!.includes(member);
      const isOwn = Object.hasOwn(apps, name);
      if (isIn(apps) || isIn(routers))
        return {
          node,
          isApp: isIn(apps),
          major: isOwn ? major : undefined,
          dropsPromises: isOwn && ignoresPromises(major),
        };
    }
    const isShared = this.pluginParameters().get(node);
    if (isShared === undefined && !this.isDeclaredAsRouter(node)) return undefined;
    // Another package's router may treat promises in its own way.
    const isPlain = ts.isParameter(node) && !awaits?.routers.some(isImported);
    const major = isPlain ? modules.dependency(Object.keys(apps)[0]!, node)?.major : undefined;
    return { node, isApp: false, major, dropsPromises: ignoresPromises(major), isShared };
  });

  private isDeclaredAsRouter(node: ts.Node): boolean {
    if (isFunction(node) || ts.isSourceFile(node) || ts.isLiteralExpression(node)) return false;
    const { symbols, types } = this.tools.lookup;
    const { parameter, types: declared } = this.framework;
    const type = symbols.typeAt(node);
    if (types.isUntyped(type))
      return (
        ts.isParameter(node) &&
        !!parameter?.test(node.name.getText()) &&
        frameworksInUse(this.tools).length === 1
      );
    const declaration = type.symbol?.declarations?.find((each) => !symbols.hasSource(each));
    const name = declaration ? symbols.outsideValue(declaration).name : '';
    return declared.packages.test(name) && declared.names.test(name.split('.').at(-1)!);
  }
}
