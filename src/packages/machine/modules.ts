// The modules that one reading has loaded, within its bounds.

import { ts } from 'ts-morph';
import { addTo } from '../../maps.js';
import { packageOf } from '../../project/installed.js';
import type { ShippedFile, ShippedFiles } from '../files.js';
import { MAX_FOREIGN_SIZE, MAX_LOADED_FILES, MAX_LOADED_SIZE } from '../limits.js';
import type { Atoms } from './atoms.js';
import type { Bindings } from './bindings.js';
import type { HeapObject, LexicalEnvironment } from './heap.js';
import type { LateWrite } from './late-writes.js';
import type { Machine } from './machine.js';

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
  load(
    machine: Machine,
    path: string,
    run: (machine: Machine, module: LoadedModule) => void,
  ): LoadedModule | undefined {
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
