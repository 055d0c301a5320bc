// The modules of a package and of its dependencies: CommonJS, ES modules and JSON, each loaded at most once.

import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { nativeFunction } from './functions.js';
import { evaluate } from './expressions.js';
import { newFrame } from './frame.js';
import { execute, hoist } from './statements.js';
import { nodeModule } from './natives/platform.js';
import { ANYTHING, argumentAt, join, joinOver, NOTHING, STRING, type Atoms } from '../machine/atoms.js';
import type { ImportTarget } from '../machine/bindings.js';
import type { Machine } from '../machine/machine.js';
import { getProperty, newObject } from './properties.js';
import { defineProperty } from './property-writes.js';
import { link } from './es-modules.js';
import type { LoadedModule } from '../machine/modules.js';

export function loadModule(machine: Machine, path: string): LoadedModule | undefined {
  return machine.modules.load(machine, path, run);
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
  const module = path === undefined ? undefined : loadModule(machine, path);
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
