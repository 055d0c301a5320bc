// Puts the layers of a framework's routers together: for each route, all that a request to it passes through.

import { ts } from 'ts-morph';
import { groupBy, memoize } from '../../maps.js';
import { nodeValue } from '../../analysis/index.js';
import { outermost, scopeOf } from '../../syntax/nodes.js';
import { callsNamed } from '../calls.js';
import type { RouterFramework } from '../frameworks/framework.js';
import type { RouterLayer, MountLayer, RouteLayer, StageLayer } from './layers.js';
import { runsBefore } from './order.js';
import type { Router } from './routers.js';
import type { Tools } from '../tools.js';
import { joinPaths, startsWithPath } from './url-paths.js';

const MAX_PLACEMENTS = 20;

/** A stage, and how many routers deep it stands. An error skips the error handlers of deeper routers. */
export interface Stop {
  stage: StageLayer;
  depth: number;
}

export interface Pipeline {
  /** A route, or middleware that answers by itself. */
  target: RouteLayer | StageLayer;
  path: string;
  /** The middleware up to the target's own, and the error handlers, in order. */
  stops: Stop[];
}

/** A router on the way from the app to a layer. `through` is absent where the code does not show the mounting. */
interface Level {
  router: Router;
  base: string;
  through?: RouterLayer;
}

export class Apps {
  private readonly byRouter: Map<Router, RouterLayer[]>;
  private readonly mounts: Map<Router, MountLayer[]>;

  constructor(
    private readonly tools: Tools,
    private readonly framework: RouterFramework,
    private readonly layers: readonly RouterLayer[],
  ) {
    this.mounts = groupBy(
      layers.filter((layer) => layer.kind === 'mount'),
      ({ child }) => child,
    );
    this.byRouter = groupBy(layers, ({ router }) => router);
  }

  pipelines(): Pipeline[] {
    const routed = this.layers.flatMap((layer) => (layer.kind === 'route' ? this.pipelinesTo(layer) : []));
    const passed = new Set(routed.flatMap(({ stops }) => stops.map(({ stage }) => stage)));
    const alone = this.layers.flatMap((layer) =>
      layer.kind === 'middleware' && layer.handler && !passed.has(layer) ? this.pipelinesTo(layer) : [],
    );
    return [...routed, ...alone];
  }

  private pipelinesTo(target: RouteLayer | StageLayer): Pipeline[] {
    return this.placementsOf(target.router, []).flatMap(({ above, base }) =>
      target.paths.map((own): Pipeline => {
        const path = joinPaths(base, own);
        const levels: Level[] = [...above, { router: target.router, base, through: target }];
        const sides = levels.map((level, depth) => this.stopsAround(level, depth, path));
        const stages = target.kind === 'route' ? target.stages : [target];
        const depth = levels.length - (target.kind === 'route' ? 0 : 1);
        const stops = [
          ...(target.kind === 'route' ? sides.flatMap(({ before }) => before) : []),
          ...stages.map((stage) => ({ stage, depth })),
          ...sides.reverse().flatMap(({ after }) => after),
        ];
        return {
          target,
          path,
          stops: this.framework.isScoped ? stops.map(({ stage }) => ({ stage, depth: 0 })) : stops,
        };
      }),
    );
  }

  private stopsAround(
    { router, base, through }: Level,
    depth: number,
    path: string,
  ): Record<'before' | 'after', Stop[]> {
    const { isScoped, downstream } = this.framework;
    const sides = { before: [] as Stop[], after: [] as Stop[] };
    for (const stage of this.stagesOf(router)) {
      if (stage === through || !stage.paths.some((own) => startsWithPath(path, joinPaths(base, own))))
        continue;
      const isEarlier = isScoped ? stage.kind === 'middleware' : through && this.precedes(stage, through);
      if (stage.parameter !== undefined) {
        if (through?.paths.some((own) => own.split(/[^\w:]/).includes(`:${stage.parameter}`)))
          sides.before.push({ stage, depth });
      } else if (isEarlier ?? (stage.kind === 'middleware' && downstream !== undefined))
        sides.before.push({ stage, depth });
      else if (stage.kind === 'errorHandler' && !this.comesTooLate(stage, through))
        sides.after.push({ stage, depth });
    }
    return sides;
  }

  /** `await app.register(routes); app.setErrorHandler(…)`: by then the routes have taken the handler that there was. */
  private comesTooLate({ call: handler }: StageLayer, through: RouterLayer | undefined): boolean {
    const scope = scopeOf(handler);
    return callsNamed([scope], this.framework.completedBy ?? []).some(
      (call) =>
        ts.isAwaitExpression(outermost(call).parent) &&
        scopeOf(call) === scope &&
        call.end < handler.end &&
        !!through &&
        (call === through.call || runsBefore(this.tools, through.call, call)),
    );
  }

  /** With those of the plugins that share it. */
  private readonly stagesOf = memoize((router: Router): StageLayer[] => {
    const routers = new Set([router]);
    const stages: StageLayer[] = [];
    for (const each of routers) {
      for (const layer of this.byRouter.get(each) ?? []) {
        if (layer.kind === 'mount' && layer.child.isShared) routers.add(layer.child);
        if (layer.kind === 'middleware' || layer.kind === 'errorHandler') stages.push(layer);
      }
    }
    return stages.sort((a, b) => Number(this.precedes(b, a) ?? 0) - Number(this.precedes(a, b) ?? 0));
  });

  private precedes(first: RouterLayer, second: RouterLayer): boolean | undefined {
    if (first.call === second.call) return this.layers.indexOf(first) < this.layers.indexOf(second);
    return runsBefore(this.tools, first.call, second.call);
  }

  /** Each way in which a router is reached, with its prefix there. */
  private placementsOf(router: Router, below: readonly Router[]): { above: Level[]; base: string }[] {
    const mounts = (this.mounts.get(router) ?? []).filter(
      (mount) => mount.router !== router && !below.includes(mount.router),
    );
    const own = this.prefixOf(router);
    if (mounts.length === 0) {
      const { loader } = this.framework;
      const { modules } = this.tools;
      const isLoaded = loader && !router.isApp && modules.imported().has(loader.package);
      const [, loaded = ''] =
        (isLoaded && loader.file.exec(modules.pathInPackage(router.node.getSourceFile()))) || [];
      return [
        {
          above: this.likelyParentsOf(router).map((parent) => ({ router: parent, base: '' })),
          base: joinPaths(loaded, own),
        },
      ];
    }
    const placements = mounts.flatMap((mount) =>
      this.placementsOf(mount.router, [...below, router]).flatMap(({ above, base }) =>
        mount.paths.map((path) => ({
          // A shared plugin's stages are already among its parent's.
          above: [
            ...above,
            ...(mount.router.isShared && above.length > 0
              ? []
              : [{ router: mount.router, base, through: mount }]),
          ],
          base: joinPaths(base, path, own),
        })),
      ),
    );
    return placements.slice(0, MAX_PLACEMENTS);
  }

  /** A router that a loader mounts is taken to be part of the project's app, if there is only one. */
  private likelyParentsOf(router: Router): Router[] {
    const roots = [...this.byRouter.keys()].filter((each) => each !== router && !this.mounts.has(each));
    const apps = roots.filter(({ isApp }) => isApp);
    return router.isApp
      ? []
      : [...(apps.length === 1 ? apps : []), ...roots.filter(({ isShared }) => isShared)];
  }

  /** `new Router({ prefix })` and `router.prefix(path)` */
  private prefixOf(router: Router): string {
    const { tracer } = this.tools;
    const set = this.byRouter.get(router)?.findLast(({ kind }) => kind === 'prefix');
    const options = ts.isCallOrNewExpression(router.node) && router.node.arguments?.[0];
    const given = options
      ? tracer.members(nodeValue(options), 'prefix').flatMap((each) => tracer.texts(each))
      : [];
    return set?.paths[0] ?? given[0] ?? '';
  }
}
