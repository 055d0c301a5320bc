// The format in which a framework is described: how it calls into a project, and what it does with an error.
// docs/frameworks.md says how to add one.

export interface Framework {
  title: string;
  router?: RouterModel;
  controllers?: ControllerModel;
  files?: FileConvention[];
  actions?: ServerActions;
  callbacks?: CallbackModel[];
  components?: ComponentModel;
  signals?: SignalModel[];
}

export type Titled<Model> = Model & { title: string };

export const HTTP_METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'all'];
export const STATUS_MEMBERS = ['status', 'statusCode'];
/** Exports that are named for the method that they serve. */
export const METHOD_EXPORTS = namesakes('GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS');
export const FAILS_INVOCATION = 'fails the invocation';
export const LOGS = 'logs it and goes on';

export function namesakes(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, name]));
}

/** The errors that a framework's fallback answers with a status of their own choosing. */
export interface StatusErrors {
  /** Classes, with their subclasses. */
  classes?: RegExp;
  /** Members of an error that give the status. */
  members?: string[];
  /** Functions from outside that throw in order to answer. */
  throwers?: RegExp;
}

/** What a framework does with an error that none of the project's handlers takes. */
export interface Fallback {
  statusErrors?: StatusErrors;
  /** Completes a sentence that starts with its title. Without it, the answer is a bare 500. */
  otherwise?: string;
  /** Where the project has one of these names, it has a handler that takes the error first. */
  handlerNames?: string[];
}

/** A parameter through which an error can be handed on, such as `next`, or a method of one, such as `reply.send`. */
export interface ErrorParameter {
  next: number;
  method?: string;
}

/** A framework whose routes are added by calling methods of an app or router. */
export interface RouterModel extends Fallback {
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
  /** Awaiting one of these methods completes the routes added so far, which then miss a later error handler. */
  completedBy?: string[];
  verbs: string[];
  /**
   * - `use`: adds middleware, error handlers and routers.
   * - `param`: adds middleware for routes with that parameter.
   * - `path`: gives the router back, fixed to a path.
   * - `describe`: adds a route from an object of options.
   * - `method`: adds a route, with the verb as its first argument.
   * - `prefix`: sets the router's prefix.
   * - `self`: gives the router back.
   * - `plugin`: calls a function with a router of its own.
   * - `hook`, `catch`: add middleware or an error handler for the whole router.
   */
  methods: Record<
    string,
    'use' | 'param' | 'path' | 'describe' | 'method' | 'prefix' | 'self' | 'plugin' | 'hook' | 'catch'
  >;
  /** The hooks, and route options, whose errors are the route's. */
  hooks?: string[];
  /** Packages whose wrapper makes a plugin share its parent's router. */
  sharing?: string[];
  /** Where a handler hands an error on. */
  errorParameters?: ErrorParameter[];
  /** An error handler: its number of parameters, if that marks it, and the one through which it passes an error on. */
  errorHandler?: { arity?: number; passesTo?: ErrorParameter };
  /** The parameter with which middleware runs all that comes after it, and so gets its errors. */
  downstream?: number;
  /** Versions before this one ignore a handler's promise, unless one of these packages is imported or makes the router. */
  awaits?: { since: number; patches: string[]; routers: string[] };
  /** Packages whose wrapper hands a handler's rejection to the framework. */
  wrappers?: string[];
}

export type RouterFramework = Titled<RouterModel>;

/** A kind of class that stands around a route: its decorator, and the app's method and the provider token that add it to all. */
export interface Enhancer {
  decorator: string;
  global: string;
  token: string;
  /** What the framework calls on it. */
  method: string;
}

/** A framework whose routes are decorated methods. All names but those of methods are the package's exports. */
export interface ControllerModel extends Fallback {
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
}

/** A framework that finds handlers by the names of files and exports. */
export interface FileConvention extends Fallback {
  /** The package must depend on one of these. */
  dependencies?: string[];
  /** Its first group is the path of a route. */
  file: RegExp;
  /** For a route, each export with its verb. `*` is every member of the holder. */
  exports: Record<string, string>;
  /** The handlers are members of this export. */
  holder?: string;
  /** A file that also has this export is something else. */
  unless?: string;
}

/** Functions under this directive are called by the framework. Its server logs a stray error and goes on. */
export interface ServerActions extends Fallback {
  dependency: string;
  directive: string;
}

/** Calls that hand a function to a package, which runs it later. */
export interface CallbackModel extends Fallback {
  /** Those that the callee may come from. `chrome` and the like are globals, and need no import. */
  packages: string[];
  isGlobal?: true;
  /** A semver range. The first model that fits counts. */
  versions?: string;
  /** The callee's last name. */
  names: RegExp;
  /** Its whole access path, where the name is not enough: `electron.ipcMain.handle`. */
  path?: RegExp;
  /** `1`, `1...`, `last`, `0.name`, `0..name` (at any depth of literals), or `decorated` for the method under it. */
  callbacks: string[];
  kind: 'route' | 'function' | 'listener' | 'job' | 'hook' | 'callback';
  /** Which errors reach its fallback. Nothing takes the others. */
  catches: 'all' | 'thrown' | 'none';
  /** With one of these options, or a listener for this event on the result, the project takes them all. */
  handlerOptions?: string[];
  handlerEvent?: string;
  /** Functions given to this method earlier in the chain run first, as tRPC's middleware does. */
  middleware?: string;
  /** The callback's parameter that takes an error. */
  next?: number;
}

/** A framework whose components name their handlers in markup or options. */
export interface ComponentModel extends Fallback {
  catches: 'all' | 'none';
  /** The files that hold one component each. */
  extension?: string;
  /** Its groups are the event, and the code that handles it. */
  attribute?: RegExp;
  /** The members of a component's default export that the framework calls. */
  options?: RegExp;
  /** Packages whose JSX elements call their `on…` properties as a DOM element does. */
  elementsOf?: string[];
}

/** What a framework throws in order to answer, and so expects to catch itself. */
export interface SignalModel {
  /** The modules that export them. */
  modules: RegExp;
  /** Each function that raises a signal, with the export that tells whether a caught value is that signal. */
  raisers: Record<string, string>;
  /** That export throws the signal again itself. */
  testRethrows?: true;
}
