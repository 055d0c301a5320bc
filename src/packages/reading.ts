// One entry of one package, loaded once, and the answers to questions about it.

import { unlessTooDeep } from '../syntax/internals.js';
import { callValue, construct } from './language/calls.js';
import { readShared } from './language/frame.js';
import { iterate } from './language/iteration.js';
import { inheritsFrom } from './language/operators.js';
import { awaitValue } from './language/promises.js';
import { describeFailures } from './failures.js';
import type { ShippedFiles } from './files.js';
import { CALL_STEPS, COSTLY_STEPS, LOAD_STEPS } from './limits.js';
import {
  allOf,
  ANY_ARGUMENTS,
  ANYTHING,
  isFunction,
  isObject,
  join,
  joinOver,
  NOTHING,
  SOME_STRING,
  UNDEFINED,
  type Atom,
  type Atoms,
} from './machine/atoms.js';
import type { HeapObject } from './machine/heap.js';
import { Machine } from './machine/machine.js';
import { defaultExportOf, exportsOf, loadModule } from './language/modules.js';
import { Modules, type LoadedModule } from './machine/modules.js';
import { getProperty } from './language/properties.js';
import { setProperty } from './language/property-writes.js';
import { decorate } from './language/natives/decorators.js';
import { growAll } from './language/natives/given.js';
import type { AccessStep, ShippedReport } from './question.js';

export class PackageReading {
  private readonly machine: Machine;
  private readonly entry: LoadedModule | undefined;
  private readonly isLoadLossy: boolean;

  constructor(
    readonly files: ShippedFiles,
    entry: string,
  ) {
    const machine = (this.machine = new Machine(new Modules(files, entry)));
    machine.allow(LOAD_STEPS);
    this.entry = unlessTooDeep(() => loadModule(machine, entry));
    this.isLoadLossy = machine.isLossy;
  }

  /** Undefined if the module cannot be read, or has nothing at the end of these steps. */
  answer(accessPath: readonly AccessStep[], isTentative = false): ShippedReport | undefined {
    const { machine, entry } = this;
    machine.patience = isTentative ? 'tentative' : 'full';
    return entry && machine.isolated(() => unlessTooDeep(() => this.report(entry, accessPath)));
  }

  private report(entry: LoadedModule, accessPath: readonly AccessStep[]): ShippedReport | undefined {
    const { machine } = this;
    const since = machine.steps;
    const { value, thrown } = this.follow(entry, accessPath);
    if (value.length + thrown.length === 0 && machine.patience !== 'given up') return undefined;
    const doubt = (): Atoms => (machine.isLossy || this.isLoadLossy ? ANYTHING : NOTHING);
    const throws = join(thrown, doubt());
    // A call that was cut short has had its share.
    machine.allow(machine.isLossy ? CALL_STEPS / 2 : CALL_STEPS);
    const rejects = join(machine.attempt(() => awaitValue(machine, value)).thrown, doubt());
    const steps = Math.ceil(machine.steps - since);
    if (machine.patience === 'given up')
      return { throws: [], rejects: [], gives: [], isWorthFollowing: false, isGivenUp: true, steps };
    machine.patience = 'full';
    const isWorthFollowing = steps < COSTLY_STEPS || (!machine.isLossy && value.every(hasMethods));
    const gives = join(value, doubt());
    // Naming a class reads exports, which may load more modules.
    machine.allow(CALL_STEPS);
    const checksTypes = value.length === 0 || accessPath.some(takesAnyType);
    const describe = (atoms: Atoms): ShippedReport['throws'] =>
      describeFailures(machine, entry, atoms, checksTypes);
    return {
      throws: describe(throws),
      rejects: describe(rejects),
      gives: describe(gives),
      isWorthFollowing,
      steps,
    };
  }

  /** The value at the end of the steps, and what the last one throws. */
  private follow(entry: LoadedModule, accessPath: readonly AccessStep[]): { value: Atoms; thrown: Atoms } {
    const { machine } = this;
    let [value, self, thrown] = [exportsOf(machine, entry), UNDEFINED, NOTHING];
    accessPath.forEach((accessStep, position) => {
      const isDefault =
        accessPath.slice(0, position).every(({ to }) => to === 'distrust') &&
        accessStep.to === 'get' &&
        accessStep.name === 'default';
      const outcome = machine.attempt(() =>
        isDefault ? defaultExportOf(machine, entry) : this.make(entry, accessStep, value, self),
      );
      [value, self, thrown] = [outcome.result, accessStep.to === 'get' ? value : UNDEFINED, outcome.thrown];
    });
    return { value, thrown };
  }

  private make(entry: LoadedModule, accessStep: AccessStep, value: Atoms, self: Atoms): Atoms {
    const { machine } = this;
    machine.allow(CALL_STEPS);
    switch (accessStep.to) {
      case 'get':
        return getProperty(machine, value, accessStep.name.replace(/^@/, '\0'));
      case 'set':
        setProperty(machine, value, [accessStep.name], allOf(growAll(machine, accessStep, () => ANYTHING)));
        return UNDEFINED;
      case 'call':
      case 'construct': {
        const args = growAll(machine, accessStep, (accessPath) => {
          const made = this.follow(entry, accessPath).value;
          return made.length > 0 ? made : ANYTHING;
        });
        machine.allow(CALL_STEPS);
        return accessStep.to === 'call'
          ? callValue(machine, value, { self, args })
          : construct(machine, value, args);
      }
      case 'await':
        return awaitValue(machine, value);
      case 'iterate':
        return allOf(iterate(machine, value, true));
      case 'element':
        return getProperty(machine, value, SOME_STRING);
      case 'wait':
        machine.generation++;
        return value;
      case 'decorate':
        return decorate(machine, value, accessStep);
      case 'distrust':
        machine.distrusted = accessStep.names;
        return value;
      case 'find':
        return this.find(entry, accessStep.name);
      case 'instance':
        return joinOver(value.filter(isFunction), (type) => this.anyInstanceOf(type));
    }
  }

  private find(entry: LoadedModule, name: string): Atoms {
    const { machine } = this;
    const exports = join(exportsOf(machine, entry), defaultExportOf(machine, entry)).filter(isObject);
    const exported = getProperty(machine, exports, name).filter(isObject);
    if (exported.length > 0) return exported;
    const declared = this.topLevelValues(entry).filter(([variable]) => variable === name);
    const found = joinOver(declared, ([, atoms]) => atoms.filter(isFunction));
    return found.length === 1 ? found : NOTHING;
  }

  private topLevelValues({ packageName }: LoadedModule): [name: string, Atoms][] {
    const { machine } = this;
    return [...machine.modules.loaded.values()]
      .filter((module) => module.packageName === packageName)
      .flatMap(({ environment }) =>
        [...environment.slots.keys()].map((variable): [string, Atoms] => [
          variable.name,
          readShared(machine, environment, variable),
        ]),
      );
  }

  /** An instance that was made out of sight, with any arguments, and has been used since. */
  private anyInstanceOf(type: HeapObject): Atoms {
    const { machine } = this;
    const [prototype] = getProperty(machine, [type], 'prototype');
    const isSubtype = (other: HeapObject): boolean =>
      other.properties.get('prototype')?.atoms.some((each) => inheritsFrom(machine, each, prototype)) ??
      false;
    // It may be of a subclass, whose methods do other things.
    if (this.topLevelValues(this.entry!).some(([, atoms]) => atoms.filter(isFunction).some(isSubtype)))
      machine.isLossy = true;
    machine.allow(COSTLY_STEPS);
    const made = construct(machine, [type], ANY_ARGUMENTS);
    machine.generation++;
    return made;
  }
}

function hasMethods(atom: Atom): boolean {
  if (!isObject(atom)) return false;
  const isOwnClass = atom.prototype.atoms.some((parent) => isObject(parent) && !parent.platform);
  return (
    isOwnClass ||
    atom.kind === 'function' ||
    [...atom.properties.values()].some(({ atoms }) => atoms.every(isFunction))
  );
}

function takesAnyType(accessStep: AccessStep): boolean {
  const shapes = 'items' in accessStep ? [...accessStep.items.flat(), ...(accessStep.more ?? [])] : [];
  return shapes.some(({ is }) => is === 'unknown' || is === 'data');
}
