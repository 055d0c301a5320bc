// How each framework calls into a project, and what it does with an error. docs/audit.md says how to add one.

export interface ParameterOutlet {
  next: number;
  method?: string;
}

const HTTP_METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'all'];
const STATUS_MEMBERS = ['status', 'statusCode'];

/** The errors that a framework's fallback answers with a status of their own choosing. */
export interface StatusErrors {
  /** Classes, with their subclasses. */
  classes?: RegExp;
  /** Members of an error that give the status. */
  members?: string[];
  /** Functions from outside that throw in order to answer. */
  throwers?: RegExp;
}

/** A framework whose routes are added by calling methods of an app or router. */
export interface RouterFramework {
  title: string;
  /** For each package, the exports that make an app. `''` is the package itself. */
  apps: Record<string, string[]>;
  /** The same for routers, which must be mounted. */
  routers: Record<string, string[]>;
  /** The packages that declare its types, and those types' names. */
  types: { packages: RegExp; names: RegExp };
  /** What an untyped parameter is called, where a loader hands the app to each file. */
  parameter?: RegExp;
  /** A package that mounts each file under the path that this pattern's first group gives. */
  loader?: { package: string; file: RegExp };
  /** Middleware and error handlers hold for a whole router, whenever they are added. */
  isScoped?: true;
  verbs: string[];
  /**
   * - `use`: adds middleware, error handlers and routers.
   * - `param`: adds middleware for routes with that parameter.
   * - `path`: gives the router back, fixed to a path.
   * - `describe`: adds a route from an object of options.
   * - `prefix`: sets the router's prefix.
   * - `self`: gives the router back.
   * - `plugin`: calls a function with a router of its own.
   * - `hook`, `catch`: add middleware or an error handler for the whole router.
   */
  methods: Record<
    string,
    'use' | 'param' | 'path' | 'describe' | 'prefix' | 'self' | 'plugin' | 'hook' | 'catch'
  >;
  /** The hooks, and route options, that run before the handler. */
  hooks?: string[];
  /** Packages whose wrapper makes a plugin share its parent's router. */
  sharing?: string[];
  /** The parameters through which a handler hands an error on, or their methods. */
  outlets?: ParameterOutlet[];
  /** An error handler: its number of parameters, if that marks it, and the one through which it passes an error on. */
  errorHandler?: { arity?: number; outlet: ParameterOutlet };
  /** The parameter with which middleware runs all that comes after it, and so gets its errors. */
  downstream?: number;
  /** Versions before this one ignore a handler's promise, unless one of these packages is imported or makes the router. */
  awaits?: { since: number; patches: string[]; routers: string[] };
  /** Packages whose wrapper hands a handler's rejection to the framework. */
  wrappers?: string[];
  statusErrors: StatusErrors;
}

export const ROUTER_FRAMEWORKS: RouterFramework[] = [
  {
    title: 'Express',
    apps: { express: [''] },
    routers: { express: ['Router'], 'express-promise-router': [''] },
    types: { packages: /^express(?:-serve-static-core)?\b/, names: /^(?:Express|Application|I?Router)$/ },
    parameter: /^(?:app|router)$/,
    verbs: HTTP_METHODS,
    methods: { use: 'use', param: 'param', route: 'path', set: 'self', disable: 'self', enable: 'self' },
    outlets: [{ next: 2 }],
    errorHandler: { arity: 4, outlet: { next: 3 } },
    awaits: { since: 5, patches: ['express-async-errors'], routers: ['express-promise-router'] },
    wrappers: ['express-async-handler', 'express-async-wrap', 'async-middleware'],
    statusErrors: { members: STATUS_MEMBERS, throwers: /^http-errors\b/ },
  },
  {
    title: 'Fastify',
    apps: { fastify: ['', 'fastify'] },
    routers: {},
    types: { packages: /^fastify\b/, names: /^FastifyInstance$/ },
    parameter: /^(?:fastify|app|server)$/,
    loader: { package: '@fastify/autoload', file: /(?:^|\/)routes(\/.*)\/[^/]+$/ },
    isScoped: true,
    verbs: HTTP_METHODS,
    methods: {
      route: 'describe',
      register: 'plugin',
      addHook: 'hook',
      setErrorHandler: 'catch',
      withTypeProvider: 'self',
      decorate: 'self',
    },
    hooks: ['onRequest', 'preParsing', 'preValidation', 'preHandler'],
    sharing: ['fastify-plugin'],
    outlets: [{ next: 2 }, { next: 1, method: 'send' }],
    errorHandler: { outlet: { next: 2, method: 'send' } },
    statusErrors: { members: STATUS_MEMBERS, throwers: /^(?:http-errors|@fastify\/(?:error|sensible))\b/ },
  },
  {
    title: 'Koa',
    apps: { koa: [''] },
    routers: { '@koa/router': ['', 'Router'], 'koa-router': [''] },
    types: { packages: /^(?:koa|@koa\/router)\b/, names: /^(?:Application|Router)$/ },
    parameter: /^(?:app|router)$/,
    verbs: [...HTTP_METHODS, 'del'],
    methods: { use: 'use', prefix: 'prefix', routes: 'self', middleware: 'self' },
    downstream: 1,
    statusErrors: { members: STATUS_MEMBERS, throwers: /^(?:http-errors|koa)\b/ },
  },
];

/** A kind of class that stands around a route: its decorator, and the app's method and the provider token that add it to all. */
export interface Enhancer {
  decorator: string;
  global: string;
  token: string;
  /** What the framework calls on it. */
  method: string;
}

/** A framework whose routes are decorated methods. All names but those of methods are the package's exports. */
export interface ControllerFramework {
  title: string;
  packages: string[];
  verbs: Record<string, string>;
  /** The class decorator that gives a prefix, and the app's method that gives one to all. */
  controller?: string;
  globalPrefix?: string;
  /** Classes that run before the handler. */
  guards?: Enhancer[];
  /** One of those that calls this takes the handler's errors. */
  mapsErrors?: string;
  /** The interface that marks a class as middleware, and what is called on it. */
  middleware?: { type: string; method: string };
  /** Classes that take errors. `catches` is the decorator that says which. */
  filters?: Enhancer & { catches: string };
  remedy: string;
  statusErrors: StatusErrors;
}

export const CONTROLLER_FRAMEWORKS: ControllerFramework[] = [
  {
    title: 'NestJS',
    packages: ['@nestjs/common'],
    remedy: 'Catch it and throw an HttpException, or add an exception filter.',
    verbs: {
      Get: 'GET',
      Post: 'POST',
      Put: 'PUT',
      Patch: 'PATCH',
      Delete: 'DELETE',
      Head: 'HEAD',
      Options: 'OPTIONS',
      All: 'ALL',
      Sse: 'GET',
    },
    controller: 'Controller',
    globalPrefix: 'setGlobalPrefix',
    mapsErrors: 'catchError',
    middleware: { type: 'NestMiddleware', method: 'use' },
    guards: [
      { decorator: 'UseGuards', global: 'useGlobalGuards', token: 'APP_GUARD', method: 'canActivate' },
      { decorator: 'UsePipes', global: 'useGlobalPipes', token: 'APP_PIPE', method: 'transform' },
      {
        decorator: 'UseInterceptors',
        global: 'useGlobalInterceptors',
        token: 'APP_INTERCEPTOR',
        method: 'intercept',
      },
    ],
    filters: {
      decorator: 'UseFilters',
      global: 'useGlobalFilters',
      token: 'APP_FILTER',
      method: 'catch',
      catches: 'Catch',
    },
    statusErrors: {
      classes: /^HttpException$/,
      members: ['statusCode'],
      throwers: /^@nestjs\/common\.\w+Exception$/,
    },
  },
  {
    title: 'LoopBack',
    packages: ['@loopback/rest', '@loopback/openapi-v3'],
    remedy: 'Catch it and throw one of HttpErrors.',
    verbs: { get: 'GET', post: 'POST', put: 'PUT', patch: 'PATCH', del: 'DELETE' },
    statusErrors: {
      classes: /^(?:HttpError|EntityNotFoundError|ValidationError)$/,
      members: STATUS_MEMBERS,
      throwers: /\.HttpErrors\./,
    },
  },
];

/** A framework that finds handlers by the names of files and exports. */
export interface FileConvention {
  title: string;
  /** What the package must depend on. */
  dependency?: string;
  /** Its first group is the path of a route. */
  file: RegExp;
  /** For a route, each export with its verb. */
  exports: Record<string, string>;
  /** The handlers are members of this export. */
  holder?: string;
  /** A file that also has this export is something else. */
  unless?: string;
  /** What it does with an error, where that is not a 500. */
  otherwise?: string;
  statusErrors: StatusErrors;
}

const FAILS = 'fails the invocation';
const NEXT_ANSWERS: StatusErrors = { throwers: /^next\/navigation\b/ };
const namesakes = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, name]));

export const FILE_CONVENTIONS: FileConvention[] = [
  {
    title: 'Next.js',
    dependency: 'next',
    file: /^(?:src\/)?app((?:\/[^_/][^/]*)*)\/route\.\w+$/,
    exports: namesakes('GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'),
    statusErrors: NEXT_ANSWERS,
  },
  {
    title: 'Next.js',
    dependency: 'next',
    file: /^(?:src\/)?pages(\/api(?:\/.+?)??)(?:\/index)?\.\w+$/,
    exports: { default: 'ALL' },
    statusErrors: {},
  },
  {
    title: 'AWS Lambda',
    file: /./,
    exports: namesakes('handler', 'lambdaHandler'),
    unless: 'command',
    otherwise: FAILS,
    statusErrors: {},
  },
  {
    title: 'Cloudflare Workers',
    file: /./,
    dependency: 'wrangler',
    holder: 'default',
    otherwise: FAILS,
    exports: namesakes('fetch', 'scheduled', 'queue'),
    statusErrors: {},
  },
];

/** Functions under this directive are called by the framework. Its server logs a stray error and goes on. */
export const SERVER_ACTIONS = {
  title: 'Next.js',
  dependency: 'next',
  directive: 'use server',
  statusErrors: NEXT_ANSWERS,
};

/** A platform whose handlers are handed to one of its package's functions, directly or as the option `handler`. */
export interface FunctionPlatform {
  title: string;
  package: string;
  methods: RegExp;
  otherwise: string;
  statusErrors: StatusErrors;
}

export const FUNCTION_PLATFORMS: FunctionPlatform[] = [
  {
    title: 'Firebase',
    otherwise: FAILS,
    package: 'firebase-functions',
    methods: /^on[A-Z]/,
    statusErrors: { classes: /^HttpsError$/ },
  },
  {
    title: 'Google Cloud',
    otherwise: FAILS,
    package: '@google-cloud/functions-framework',
    methods: /^(?:http|cloudEvent)$/,
    statusErrors: {},
  },
  {
    title: 'Azure',
    otherwise: FAILS,
    package: '@azure/functions',
    methods: /^(?:http|get|post|put|patch|deleteRequest|timer|storage\w+|serviceBus\w+|event\w+|cosmosDB)$/,
    statusErrors: {},
  },
];

export const FRAMEWORK_TITLES = [
  ...new Set(
    [ROUTER_FRAMEWORKS, CONTROLLER_FRAMEWORKS, FILE_CONVENTIONS, FUNCTION_PLATFORMS]
      .flat()
      .map(({ title }) => title),
  ),
];
