// The modules of a package and of its dependencies: CommonJS, ES modules and JSON, each loaded at most once.

import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { addTo } from '../../maps.js';
import { packageOf } from '../../analysis/lookup/outside-names.js';
import { nativeFunction } from './functions.js';
import { evaluate } from './expressions.js';
import { newFrame } from './frame.js';
import { execute, hoist } from './statements.js';
import { MAX_FOREIGN_SIZE, MAX_LOADED_FILES, MAX_LOADED_SIZE } from '../limits.js';
import { nodeModule } from './natives/platform.js';
import type { ShippedFile, ShippedFiles } from '../files.js';
import { ANYTHING, argumentAt, join, joinOver, NOTHING, STRING, type Atoms } from '../machine/atoms.js';
import type { Bindings, ImportTarget } from '../machine/bindings.js';
import type { LexicalEnvironment, HeapObject } from '../machine/heap.js';
import type { LateWrite } from '../machine/late-writes.js';
import type { Machine } from '../machine/machine.js';
import { getProperty, newObject } from './properties.js';
import { defineProperty } from './property-writes.js';
import { link } from './es-modules.js';

export interface LoadedModule {
  file: ShippedFile;
  packageName: string;
  bindings: Bindings;
  environment: LexicalEnvironment;
  /** CommonJS's `module`, or an ES module's namespace. */
  holder: HeapObject;
  isEsm: boolean;
  /** What `module`, `exports` and `require` mean in it. */
  given: Map<string, Atoms>;
  /** The specifiers of its `export * from`. */
  stars: string[];
}

interface PackageWrites {
  properties: Map<string, LateWrite[]>;
  grown: Set<string>;
}

export class Modules {
  readonly loaded = new Map<string, LoadedModule>();
  private size = { own: 0, foreign: 0 };
  private readonly writes = new Map<string, PackageWrites>();

  constructor(
    readonly files: ShippedFiles,
    private readonly entry: string,
  ) {}

  /** What the loaded files of a package can change. */
  lateWritesIn(packageName: string): PackageWrites {
    if (!this.writes.has(packageName))
      this.writes.set(packageName, { properties: new Map(), grown: new Set() });
    return this.writes.get(packageName)!;
  }

  /** Undefined if it cannot be read, or is past the bounds. */
  load(machine: Machine, path: string): LoadedModule | undefined {
    const known = this.loaded.get(path);
    if (known) return known;
    const size = this.sizeWith(path);
    const isTooMuch =
      this.loaded.size >= MAX_LOADED_FILES ||
      size.foreign > MAX_FOREIGN_SIZE ||
      size.own + size.foreign > MAX_LOADED_SIZE;
    // It might have set up or changed something that is used later.
    machine.isLossy ||= isTooMuch;
    const file = isTooMuch ? undefined : this.files.parse(path);
    if (!file) return undefined;
    const { tree, bindings, packageName } = file;
    const isEsm = ts.isExternalModule(tree);
    const module = {
      file,
      packageName,
      bindings,
      isEsm,
      given: new Map(),
      stars: [],
    } as unknown as LoadedModule;
    this.register(machine, path, module);
    machine.loading(module, () => run(machine, module));
    return module;
  }

  private sizeWith(path: string): Modules['size'] {
    const part = packageOf(path)?.name === packageOf(this.entry)?.name ? 'own' : 'foreign';
    return { ...this.size, [part]: this.size[part] + this.files.sizeOf(path) };
  }

  private register(machine: Machine, path: string, module: LoadedModule): void {
    const own = module.bindings.lateWrites;
    const { properties, grown } = this.lateWritesIn(module.packageName);
    const added = [...own.grown].filter((name) => !grown.has(name));
    this.loaded.set(path, module);
    const { size } = this;
    this.size = this.sizeWith(path);
    for (const name of added) grown.add(name);
    for (const [name, writes] of own.properties) for (const write of writes) addTo(properties, name, write);
    machine.onUndo(() => {
      this.loaded.delete(path);
      this.size = size;
      for (const name of added) grown.delete(name);
      for (const [name, writes] of own.properties) properties.get(name)!.splice(-writes.length);
    });
  }
}

function run(machine: Machine, module: LoadedModule): void {
  const { tree } = module.file;
  module.environment = { node: tree, module, birth: machine.birth(), slots: new Map() };
  module.holder = module.isEsm ? machine.allocate('object', [null]) : newObject(machine);
  const frame = newFrame(machine, module.environment);
  if (tree.fileName.endsWith('.json')) {
    const [data] = tree.statements as readonly ts.Node[] as readonly ts.ExpressionStatement[];
    return void defineProperty(
      machine,
      module.holder,
      'exports',
      data ? evaluate(frame, data.expression) : ANYTHING,
    );
  }
  hoist(frame, tree.statements);
  if (module.isEsm) link(frame, module);
  else provideCommonJs(machine, module);
  for (const statement of tree.statements) {
    execute(frame, statement);
    // A module that is installed does load. If this one seems not to, the rest of it is still needed.
    frame.locals = [];
    machine.region = machine.rootRegion;
  }
}

function provideCommonJs(machine: Machine, module: LoadedModule): void {
  const exports = [newObject(machine)];
  const require = requireFrom(machine, module);
  defineProperty(machine, module.holder, 'exports', exports);
  defineProperty(machine, module.holder, 'require', require);
  module.given.set('module', [module.holder]).set('exports', exports).set('this', exports);
  module.given.set('require', require).set('__dirname', STRING).set('__filename', STRING);
}

export function requireFrom(machine: Machine, module: LoadedModule): Atoms {
  const require = nativeFunction(machine, 'require', (_, { args }) =>
    joinOver(argumentAt(args, 0), (specifier) =>
      typeof specifier === 'string'
        ? importName(machine, module, { specifier, name: '*', by: 'require' }, true)
        : machine.runUnknown(),
    ),
  );
  machine.addInner(require, 'others', ANYTHING);
  return [require];
}

/** Whether the import can wait until it is used. Only a package's own modules are expected to set things up for it. */
export function canWait({ file }: LoadedModule, specifier: string): boolean {
  return !/^[.#]/.test(specifier) || file.hasNoSideEffects;
}

/** What an import gives. With `isCall`, a module that is missing is a failure there. */
export function importName(
  machine: Machine,
  importer: LoadedModule,
  { specifier, name, by }: ImportTarget,
  isCall = false,
): Atoms {
  if (isBuiltin(specifier)) {
    const module = nodeModule(machine, specifier.replace(/^node:/, ''));
    return name === '*' || name === 'default' ? module : getProperty(machine, module, name);
  }
  const path = machine.modules.files.resolve(specifier, importer.file.tree.fileName, by);
  const module = path === undefined ? undefined : machine.modules.load(machine, path);
  if (!module) return isCall ? machine.runUnknown() : ANYTHING;
  const exports = exportsOf(machine, module);
  if (name === '*') return exports;
  return name === 'default' && by === 'import'
    ? defaultExportOf(machine, module)
    : getProperty(machine, exports, name);
}

export function exportsOf(machine: Machine, { holder, isEsm }: LoadedModule): Atoms {
  return isEsm ? [holder] : getProperty(machine, [holder], 'exports');
}

/**
 * For a CommonJS module, Node gives `module.exports`, and compilers and bundlers give its `default` if it is marked
 * `__esModule`. Code is written for one of them, so whichever was meant is among the two.
 */
export function defaultExportOf(machine: Machine, module: LoadedModule): Atoms {
  const exports = exportsOf(machine, module);
  if (module.isEsm) return getProperty(machine, exports, 'default');
  const isMarked = getProperty(machine, exports, '__esModule').includes(true);
  const inner = isMarked
    ? getProperty(machine, exports, 'default').filter((atom) => atom !== undefined)
    : NOTHING;
  return join(inner, exports);
}
