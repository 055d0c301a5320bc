// From what a package's code throws to plain data: the class by its exported name, its code, and the way to it.

import path from 'node:path';
import { ts } from 'ts-morph';
import { relative } from '../../../files/paths.js';
import { calleeOf, dottedName, isAccess, isInvocationNode } from '../../lookup/syntax.js';
import { BUILTIN_ERRORS } from '../builtins/table.js';
import {
  constantOf,
  isFunction,
  isNullish,
  isObject,
  join,
  Some,
  typeOf,
  type Atom,
  type Atoms,
} from './machine/atoms.js';
import { HeapObject, type CallStack } from './machine/heap.js';
import type { Machine } from './machine/machine.js';
import { defaultExportOf, exportsOf, type LoadedModule } from './machine/modules.js';
import { getProperty, ownKeys, ownProperty } from './machine/properties.js';
import type { ClassName, ShippedFailure, ShippedStep } from './question.js';

/** What compilers' helpers throw in place of a fault that the engine would raise. */
const COMPILED_CHECK =
  /Cannot call a class as a function|private (?:member|field|method|accessor|element|static)|Private (?:element|accessor|method|static)|non-instance|Super expression must|Class extends value|Invalid attempt to (?:spread|destructure|iterate)|Generator is already|Object is not iterable|Symbol\.\w+ is not defined|@@toPrimitive must|Derived constructors may|hasn't been initiali[sz]ed|Cannot destructure|"Cannot " ?\+/;

/** Checks of the package's own consistency. They are not named, and leave the call incomplete. */
const ASSERTION =
  /unreachable|(?:should|must|can) ?(?:not|never|n't) (?:happen|be reached|get here|occur)|internal (?:error|inconsistency)|assertion (?:failed|error)|not (?:yet )?implemented|abstract (?:class|method)|is abstract|must be (?:implemented|overridden)|(?:this is|it's|likely) a bug|please (?:report|file|open)/i;

const MAX_CHAIN = 12;

export function describeFailures(machine: Machine, entry: LoadedModule, atoms: Atoms): ShippedFailure[] {
  const describer = new Describer(machine, entry);
  // `throw error` where it may also be empty shows only that a test of it was not understood.
  const meant = atoms.every(isNullish) ? atoms : atoms.filter((atom) => !isNullish(atom));
  const failures = meant.flatMap((atom) => machine.attempt(() => describer.describe(atom)).result);
  const distinct = new Map<string, ShippedFailure>();
  for (const failure of failures) {
    const key = JSON.stringify({ ...failure, chain: undefined });
    const known = distinct.get(key);
    if (!known || lengthOf(failure) < lengthOf(known)) distinct.set(key, failure);
  }
  return [...distinct.values()];
}

const lengthOf = (failure: ShippedFailure): number =>
  ('chain' in failure && failure.chain.length) || Infinity;

class Describer {
  constructor(
    private readonly machine: Machine,
    private readonly entry: LoadedModule,
  ) {}

  describe(atom: Atom): ShippedFailure[] {
    if (typeOf(atom) === 'string') return [{ is: 'error', lineage: [{ name: 'string' }], chain: [] }];
    if (!isObject(atom)) {
      const origin = atom instanceof Some && !(atom.origin instanceof HeapObject) ? atom.origin : undefined;
      return [{ is: 'unknown', chain: this.chainOf(origin) }];
    }
    if (atom.given) return [{ is: 'given', ...atom.given }];
    const chain = this.chainOf(atom.thrownAt ?? atom.madeAt);
    const message = this.textOf(atom, 'message');
    const wording = `${message} ${atom.madeAt?.site.getText().slice(0, 200)}`;
    const lineages = atom.prototype.atoms.map((prototype) => this.lineageOf(prototype, atom));
    const isPlatformClass = lineages.every((lineage) => !lineage[0]?.package);
    if (isPlatformClass && COMPILED_CHECK.test(wording)) return [];
    const isMeantAsError =
      atom.isError || ['message', 'stack', 'name'].some((key) => atom.properties.has(key));
    const isAssertion =
      (isPlatformClass && ASSERTION.test(wording)) ||
      (/^AssertionError$/.test(lineages[0]?.[0]?.name ?? '') && isPlatformClass);
    const code = this.textOf(atom, 'code');
    return lineages.map((lineage): ShippedFailure =>
      lineage.length === 0 || atom.kind !== 'object' || !isMeantAsError || isAssertion
        ? { is: 'unknown', chain }
        : { is: 'error', lineage, code, chain },
    );
  }

  private textOf(object: Atom, key: string): string | undefined {
    const value = constantOf(getProperty(this.machine, [object], key))?.value;
    return typeof value === 'string' && value !== '' ? value : undefined;
  }

  private lineageOf(first: Atom, instance: HeapObject): ClassName[] {
    const lineage: ClassName[] = [];
    for (
      let prototype = first;
      isObject(prototype) && lineage.length < 16;
      prototype = prototype.prototype.atoms[0]
    ) {
      const platformName = prototype.platform?.name.split('.').at(-2);
      if (platformName)
        return [
          ...lineage,
          {
            name: Object.hasOwn(BUILTIN_ERRORS, platformName) || !prototype.isError ? platformName : 'Error',
          },
        ];
      const named = this.nameOf(prototype, lineage.length === 0 ? instance : prototype);
      if (named && named.name !== lineage.at(-1)?.name) lineage.push(named);
      if (prototype.prototype.atoms[0] === first) break;
    }
    return lineage;
  }

  /** `bearer` is the object whose `name` speaks for the class. */
  private nameOf(prototype: HeapObject, bearer: HeapObject): ClassName | undefined {
    const { machine } = this;
    const type = ownProperty(machine, prototype, 'constructor').find(isFunction);
    // Bundlers number the names that clash, as in `ParseError$1`, and mark inner ones, as in `_ParseError`.
    const declared =
      type &&
      this.textOf(type, 'name')
        ?.replace(/\$\d+$|(?<=Error|Exception)\d+$/, '')
        .replace(/^_+(?=[A-Z])/, '');
    const label = this.textOf(bearer, 'name');
    const isUsable = (name: string | undefined): name is string =>
      !!name && /^[A-Z$][\w$]{2,}$/.test(name) && !Object.hasOwn(BUILTIN_ERRORS, name);
    const exports = join(exportsOf(machine, this.entry), defaultExportOf(machine, this.entry)).filter(
      isObject,
    );
    const exportedAs = (name: string): Atoms => getProperty(machine, exports, name).filter(isFunction);
    const isThisClass = (name: string): boolean =>
      getProperty(machine, exportedAs(name), 'prototype').includes(prototype);
    const names = exports.flatMap((each) => ownKeys(machine, each, { hidden: true })).map(({ key }) => key);
    const name =
      [declared].find((each) => isUsable(each) && exportedAs(each).length > 0) ??
      [label, ...names.filter((key) => typeof key === 'string' && /Error|Exception/.test(key))].find(
        (each) => isUsable(each as string) && isThisClass(each as string),
      ) ??
      [/Error|Exception/.test(declared ?? '') ? declared : undefined, label, declared].find(isUsable);
    if (typeof name !== 'string') return undefined;
    const home = (type?.closure?.environment.module ?? prototype.module ?? this.entry).packageName;
    return { name, package: home, alias: isUsable(declared) && declared !== name ? declared : undefined };
  }

  private chainOf(innermost: CallStack | undefined): ShippedStep[] {
    const sites: ts.Node[] = [];
    for (let link = innermost; link; link = link.caller)
      if (link.site !== sites.at(-1)) sites.push(link.site);
    const shown =
      sites.length > MAX_CHAIN ? [...sites.slice(0, MAX_CHAIN / 2), ...sites.slice(-MAX_CHAIN / 2)] : sites;
    const folder = path.dirname(this.entry.file.tree.fileName);
    return shown.reverse().map((site) => {
      const tree = site.getSourceFile();
      const callee = isInvocationNode(site) ? calleeOf(site) : site;
      const named = ts.isPropertyAccessExpression(callee) ? callee.name : site;
      const { line, character } = tree.getLineAndCharacterOfPosition(named.getStart(tree));
      const spelled =
        isInvocationNode(site) || isAccess(site)
          ? (dottedName(callee as ts.Expression) ?? (named as ts.Identifier).text ?? 'a function')
          : undefined;
      return {
        file: relative(folder, tree.fileName),
        line: line + 1,
        column: character + 1,
        callee: spelled?.split('.').slice(-2).join('.'),
      };
    });
  }
}
