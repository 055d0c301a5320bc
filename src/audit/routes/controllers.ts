// Routes that are decorated methods: `@Controller('pets') class Pets { @Get(':id') show() {} }`.

import { ts } from 'ts-morph';
import { once } from '../../maps.js';
import { calleeOf, declaredName, hasBody, unwrap } from '../../syntax/nodes.js';
import {
  callIn,
  descendsFrom,
  functionIn,
  lineage,
  nameOf,
  nodeIn,
  nodeValue,
  within,
  type Value,
} from '../../analysis/index.js';

import { callsByName } from '../calls.js';
import { droppedRequest, fallback, takenBy, type EntryDraft, type Ending } from '../draft.js';
import type { TracedFault } from '../faults.js';
import type { ControllerModel, Enhancer, Titled } from '../frameworks/framework.js';
import { errorHandlerAt, faultsOfHandler } from './handlers.js';
import type { Tools } from '../tools.js';
import { joinPaths } from './url-paths.js';

export class Controllers {
  constructor(
    private readonly tools: Tools,
    private readonly framework: Titled<ControllerModel>,
  ) {}

  entries(): EntryDraft[] {
    const { modules } = this.tools;
    const files = new Set(this.framework.packages.flatMap((name) => modules.importersOfPackage(name)));
    return [...files]
      .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
      .flatMap((holder) => [
        ...this.methodsOf(holder).flatMap((method) => this.routesOf(holder, method)),
        ...this.middlewareIn(holder),
      ]);
  }

  /** `class Auth implements NestMiddleware`. Only the global filters see its errors. */
  private middlewareIn(holder: ts.ClassDeclaration): EntryDraft[] {
    const { title, middleware, filters } = this.framework;
    const implemented = holder.heritageClauses?.flatMap(({ types }) =>
      types.map(({ expression }) => expression.getText()),
    );
    if (!middleware || !implemented?.includes(middleware.type)) return [];
    const handlers = this.tools.tracer.members(holder, middleware.method);
    const found = handlers.flatMap((handler) =>
      Object.values(faultsOfHandler(this.tools, handler, [{ next: 2 }])),
    );
    const catchers = [...this.globalsOf(filters!)].reverse();
    const endings = found.flatMap(({ faults }) => faults).map((fault) => this.endingOf(fault, catchers));
    const unknown = found.flatMap((each) => each.unknown);
    return [
      {
        kind: 'route',
        name: `USE ${nameOf(holder)}`,
        node: holder,
        framework: title,
        endings,
        unknown,
        handlers,
        trustsArguments: true,
      },
    ];
  }

  /** With those that a controller inherits. */
  private methodsOf(holder: ts.ClassLikeDeclaration): ts.MethodDeclaration[] {
    const { controller } = this.framework;
    if (controller && this.decorations(holder, controller).length === 0) return [];
    const { classes, symbols } = this.tools.lookup;
    const methods = lineage(classes.declared(holder))
      .flatMap(({ declaration }) =>
        declaration && ts.isClassLike(declaration) && symbols.hasSource(declaration)
          ? [...declaration.members]
          : [],
      )
      .filter(ts.isMethodDeclaration)
      .filter(hasBody);
    return methods.filter(
      (method) => methods.find((other) => declaredName(other) === declaredName(method)) === method,
    );
  }

  private routesOf(holder: ts.ClassLikeDeclaration, method: ts.MethodDeclaration): EntryDraft[] {
    const { title, verbs, controller, guards = [], filters, mapsErrors } = this.framework;
    const marks = Object.entries(verbs).flatMap(([name, verb]) =>
      this.decorations(method, name).map((call) => ({ call, verb })),
    );
    if (marks.length === 0) return [];
    const applied = (enhancer: Enhancer): Value[] => [
      ...this.globalsOf(enhancer),
      ...[holder, method]
        .flatMap((node) => this.decorations(node, enhancer.decorator))
        .flatMap((call) => this.argumentsOf(call)),
    ];
    // `@Param('id', ParseIdPipe)`
    const ofParameters = method.parameters
      .flatMap((parameter) => this.decorations(parameter))
      .flatMap((call) => this.argumentsOf(call));
    const before = guards.flatMap((guard) =>
      [...applied(guard), ...ofParameters].flatMap((each) =>
        this.tools.tracer.members(each, guard.method).filter(functionIn),
      ),
    );
    const handlers = [...before, nodeValue(method)];
    // The last to be added is asked first.
    const catchers = filters ? applied(filters).reverse() : [];
    const found = handlers.map((handler) => Object.values(faultsOfHandler(this.tools, handler)));
    const mapper = before.map(functionIn).find((each) => mapsErrors && callsByName(each!).has(mapsErrors));
    const endings = found.flatMap((exits, at) =>
      exits
        .flatMap(({ faults }) => faults)
        .map((fault) =>
          mapper && at === before.length
            ? takenBy(fault, mapper.parent, 'interceptor')
            : this.endingOf(fault, catchers),
        ),
    );
    const unknown = found.flat().flatMap((each) => each.unknown);
    const bases = controller
      ? this.decorations(holder, controller).flatMap((call) => this.pathsIn(call))
      : [''];
    return marks.flatMap(({ call, verb }) =>
      bases.flatMap((base) =>
        this.pathsIn(call).map((path): EntryDraft => {
          const name = `${verb} ${joinPaths(this.globalPrefix(), base, path)}`;
          return { kind: 'route', name, node: call, framework: title, endings, unknown, handlers };
        }),
      ),
    );
  }

  private endingOf(fault: TracedFault, catchers: readonly Value[]): Ending {
    const { tools, framework } = this;
    const unanswered = (): Ending => fallback(tools, framework, fault, framework.remedy);
    const filter = catchers.find((each) => this.takes(each, fault));
    const [method] = filter ? tools.tracer.members(filter, framework.filters!.method).filter(functionIn) : [];
    if (!method) return unanswered();
    const declaration = functionIn(method)!;
    const { thrown, rejected, passed } = errorHandlerAt(tools, method, {
      toBase: framework.filters!.method,
    }).exitsOf(fault);
    if (rejected)
      return droppedRequest(
        fault,
        `An async filter throws it again, and ${framework.title} ignores that promise.`,
        'Answer it in the filter.',
      );
    // The server underneath takes what a filter throws, and asks the global filters again.
    const globals = this.globalsOf(framework.filters!);
    if (thrown && !globals.includes(filter!)) return this.endingOf(fault, [...globals].reverse());
    return thrown || passed ? unanswered() : takenBy(fault, declaration.parent, 'filter');
  }

  /** `@Catch(Missing)`, or `@Catch()` for all. */
  private takes(filter: Value, { answer }: TracedFault): boolean {
    const { lookup, tracer } = this.tools;
    const made = callIn(filter);
    const holder = (made ? tracer.sources(within(filter, calleeOf(made))) : [filter])
      .map(nodeIn)
      .find((each) => each && ts.isClassLike(each));
    if (!holder) return false;
    const listed = this.decorations(holder, this.framework.filters!.catches).flatMap((call) => [
      ...call.arguments,
    ]);
    return (
      listed.length === 0 ||
      listed.some((each) => {
        const tested = lookup.classes.at(each);
        return !!tested && descendsFrom(answer.errorClass, tested);
      })
    );
  }

  /** `{ provide: APP_FILTER, useClass }` and `app.useGlobalFilters(filter)` */
  private globalsOf(enhancer: Enhancer): Value[] {
    const known = this.globals.get(enhancer);
    if (known) return known;
    const { lookup, modules, tracer } = this.tools;
    const files = new Set(modules.production());
    const provided = lookup.index
      .membersNamed('provide')
      .filter(
        (site) =>
          ts.isPropertyAssignment(site) &&
          site.initializer.getText() === enhancer.token &&
          files.has(site.getSourceFile()),
      )
      .flatMap(({ parent }) =>
        ['useClass', 'useValue', 'useExisting', 'useFactory'].flatMap((name) => tracer.members(parent, name)),
      )
      .flatMap((value) => (functionIn(value) ? tracer.results(value) : value));
    const used = tracer.runs.callsOf(enhancer.global).flatMap((call) => this.argumentsOf(call));
    this.globals.set(enhancer, [...provided, ...used]);
    return this.globals.get(enhancer)!;
  }

  private readonly globals = new Map<Enhancer, Value[]>();

  private readonly globalPrefix = once((): string => {
    const { globalPrefix } = this.framework;
    const [call] = globalPrefix ? this.tools.tracer.runs.callsOf(globalPrefix) : [];
    return (call?.arguments?.[0] && this.tools.tracer.texts(call.arguments[0])[0]) ?? '';
  });

  private argumentsOf({ arguments: args }: ts.CallExpression | ts.NewExpression): Value[] {
    return (args ?? []).flatMap((each) => this.tools.tracer.items(each));
  }

  /** `'pets'`, `['pets', 'animals']` or `{ path: 'pets' }` */
  private pathsIn({ arguments: [first] }: ts.CallExpression): string[] {
    const { tracer } = this.tools;
    const given = first ? tracer.sources(first) : [];
    const texts = given
      .flatMap((each) =>
        nodeIn(each)?.kind === ts.SyntaxKind.ObjectLiteralExpression ? tracer.members(each, 'path') : each,
      )
      .flatMap((each) => tracer.texts(each));
    return texts.length > 0 ? texts : [''];
  }

  /** The framework's decorators on a node, or those of one name. */
  private decorations(node: ts.Node, name?: string): ts.CallExpression[] {
    const { lookup, modules } = this.tools;
    return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
      .map(({ expression }) => unwrap(expression))
      .filter(ts.isCallExpression)
      .filter((call) => {
        const value = lookup.symbols.spelledValue(call.expression);
        const source = value && modules.exportOf(value, call);
        return (
          !!source &&
          this.framework.packages.includes(source.name) &&
          (name ?? source.member) === source.member
        );
      });
  }
}
