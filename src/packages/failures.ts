// From what a package's code throws to plain data: the class by its exported name, its code, and the way to it.

import path from 'node:path';
import { ts } from 'ts-morph';
import { relative } from '../files/paths.js';
import { calleeOf, dottedName, isAccess, isInvocationNode } from '../syntax/nodes.js';
import { groupBy } from '../maps.js';
import { causeInPackage } from '../knowledge/triggers.js';
import { asReason } from '../syntax/message-text.js';
import { causesOf } from './causes.js';
import { BUILTIN_ERRORS } from '../knowledge/builtins/table.js';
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
import { defaultExportOf, exportsOf } from './language/modules.js';
import type { LoadedModule } from './machine/modules.js';
import { spelledName } from './language/functions.js';
import { ancestryOf, getProperty } from './language/properties.js';
import { ownKeys } from './language/own-keys.js';
import type { ClassName, ShippedFailure, ShippedStep } from './question.js';
import { isNamed, relevanceOf, type Relevance } from './relevance.js';

const MAX_CHAIN = 12;

/** `checksTypes`: the package's tests of its arguments' types may fail. */
export function describeFailures(
  machine: Machine,
  entry: LoadedModule,
  atoms: Atoms,
  checksTypes: boolean,
): ShippedFailure[] {
  const describer = new Describer(machine, entry);
  // `throw error` where it may also be empty shows only that a test of it was not understood.
  const meant = atoms.every(isNullish) ? atoms : atoms.filter((atom) => !isNullish(atom));
  const described = meant.flatMap((atom) => machine.attempt(() => describer.describe(atom)).result);
  const all = new Set(described.flatMap(([, relevance]) => relevance ?? []));
  const failures = described
    .filter(([, relevance]) => relevance !== 'fault')
    .map(([failure, relevance]): ShippedFailure =>
      failure.is === 'error' && !isNamed(relevance!, all, checksTypes)
        ? { is: 'unknown', chain: failure.chain }
        : failure,
    );
  const alike = groupBy(failures, (failure) =>
    JSON.stringify({ ...failure, chain: undefined, causes: undefined }),
  );
  return [...alike.values()].map((group) => {
    const [nearest] = group.sort((a, b) => Math.sign(lengthOf(a) - lengthOf(b)) || 0);
    const causes = group.flatMap((failure) => (failure.is === 'error' ? failure.causes : []));
    const distinct = [...groupBy(causes, (cause) => JSON.stringify(cause)).values()].map(([first]) => first!);
    return nearest!.is === 'error' ? { ...nearest!, causes: distinct } : nearest!;
  });
}

const lengthOf = (failure: ShippedFailure): number =>
  ('chain' in failure && failure.chain.length) || Infinity;

class Describer {
  constructor(
    private readonly machine: Machine,
    private readonly entry: LoadedModule,
  ) {}

  describe(atom: Atom): [ShippedFailure, Relevance?][] {
    if (typeOf(atom) === 'string')
      return [
        [
          {
            is: 'error',
            lineage: [{ name: 'string' }],
            causes: [causeInPackage([], typeof atom === 'string' ? asReason(atom) : undefined)],
            chain: [],
          },
          'foreign',
        ],
      ];
    if (!isObject(atom)) {
      const origin = atom instanceof Some && !(atom.origin instanceof HeapObject) ? atom.origin : undefined;
      return [[{ is: 'unknown', chain: this.chainOf(origin) }]];
    }
    if (atom.given) return [[{ is: 'given', ...atom.given }]];
    const chain = this.chainOf(atom.thrownAt ?? atom.madeAt);
    const [message = '', code] = [this.textOf(atom, 'message'), this.textOf(atom, 'code')];
    return atom.prototype.atoms.map((prototype) => {
      const lineage = this.lineageOf(prototype, atom);
      const relevance = relevanceOf(atom, lineage[0], message, this.entry.packageName);
      return [
        {
          is: 'error',
          lineage,
          code,
          causes: causesOf(atom, lineage, message, this.entry.packageName),
          chain,
        },
        relevance,
      ];
    });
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

  /** The `name` that was last seen being given, whatever other code might do to it. */
  private nameGiven(object: HeapObject): string | undefined {
    for (const holder of ancestryOf(this.machine, object)) {
      if (!isObject(holder) || holder.platform) break;
      const names = holder.properties.get('name')?.atoms.filter((atom) => typeof atom === 'string') ?? [];
      if (names.length === 1) return names[0];
      if (holder.closure) return spelledName(holder.closure.node);
    }
    return undefined;
  }

  /** `bearer` is the object whose `name` speaks for the class. */
  private nameOf(prototype: HeapObject, bearer: HeapObject): ClassName | undefined {
    const { machine } = this;
    const type = prototype.properties.get('constructor')?.atoms.find(isFunction);
    // Bundlers number the names that clash, as in `ParseError$1`, and mark inner ones, as in `_ParseError` and `ParseErrorImpl`.
    const declared =
      type &&
      this.nameGiven(type)
        ?.replace(/\$\d+$|(?<=Error|Exception)(?:\d+|Impl)$/, '')
        .replace(/^_+(?=[A-Z])/, '');
    const label = this.nameGiven(bearer);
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
    const namespaces = [...exports, ...getProperty(machine, exports, 'errors').filter(isObject)];
    const isExported = getProperty(machine, namespaces, name).some(isFunction);
    const alias = isUsable(declared) && declared !== name ? declared : undefined;
    return { name, package: home, alias, ...(!isExported && { isUnexported: true }) };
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
