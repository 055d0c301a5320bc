// Accessors of the platform and of packages that can throw: `localStorage`, `url.href = text`, `computed.value`.

import { ts } from 'ts-morph';
import { surroundings } from '../../knowledge/failure.js';
import type { Lookup } from '../lookup/lookup.js';
import { packageOf } from '../../project/installed.js';
import {
  accessedName,
  assignmentTo,
  hasBody,
  isAccess,
  outermost,
  unwrap,
  type Access,
} from '../../syntax/nodes.js';
import { UNKNOWN } from '../model/answers.js';
import { call, EVALUATION, THROWN, type MemberStep } from '../model/path.js';
import { argumentsOf, itemAt, nodeValue, OPAQUE, OPAQUE_ARGUMENTS, type Value } from '../model/values.js';
import { ACCESSORS, UNMISTAKABLE_ACCESSORS } from '../../knowledge/builtins/accessors.js';
import { describeBuiltin } from './outside/builtins-provider.js';
import { ACCESSOR_NAMES } from '../../knowledge/catalog/packages.js';
import { askEntry } from './outside/entry-call.js';
import { askShippedAccessor } from './outside/shipped/provider.js';
import type { Flow } from '../solver/flow.js';
import { askDerivedState, mayBeDerivedState } from './derived-state.js';

type Kind = MemberStep['kind'];

const PLATFORM_NAMES = new Set(Object.keys(ACCESSORS).map((key) => key.replace(/ .*[#.]/, ' ')));

/** Where a signal or a box keeps its value. Packages declare these as fields, whatever runs behind them. */
const BOX_MEMBERS = new Set(['current', 'value']);

/** A test by name alone, so that most accesses cost no type. */
export function mayBeOutsideAccessor(lookup: Lookup, kind: Kind, name: string): boolean {
  const key = `${kind} ${name}`;
  return (
    PLATFORM_NAMES.has(key) ||
    BOX_MEMBERS.has(name) ||
    ACCESSOR_NAMES.has(key) ||
    lookup.dependencyAccessors().has(key)
  );
}

/** `url.href = text` */
export function askOutsideAccess(flow: Flow, access: Access, kind: Kind): void {
  const { catalog, symbols } = flow.lookup;
  const read = symbols.stepOf(access);
  if (read.kind !== 'get') return;
  const step = { ...read, kind };
  const assigned = assignmentTo(access)?.right;
  const description = catalog.describeAccessor(step);
  if (step.declarations.length === 0) {
    if (UNMISTAKABLE_ACCESSORS.has(`${kind} ${step.name}`)) flow.emit(UNKNOWN);
  } else if (description && !description.entry.constant) {
    // What a package's accessor runs was given to the call that made the object.
    flow.follow(access.expression, [step, THROWN]);
  } else askOutsideAccessor(flow, step, assigned && nodeValue(assigned), access.expression);
}

/** The accessor of an object that is known only by its type. */
export function askOutsideAccessor(
  flow: Flow,
  step: MemberStep,
  assigned: Value = OPAQUE,
  object?: ts.Expression,
): void {
  if (!mayBeOutsideAccessor(flow.lookup, step.kind, step.name)) return;
  const { catalog, symbols } = flow.lookup;
  const declared = step.declarations.filter((node) => !symbols.hasSource(node)).map(symbols.outsideValue);
  const key = declared
    .map(({ name, platform }) => (platform ? `${step.kind} ${name}` : ''))
    .find((each) => each in ACCESSORS);
  const description = key
    ? describeBuiltin(flow.lookup, key, ACCESSORS[key]!)
    : catalog.describeAccessor(step);
  if (description) return askEntry(flow, description, call(argumentsOf([assigned])), EVALUATION);
  // The catalog lists every accessor of its packages that can fail.
  const isOfKind = step.kind === 'get' ? ts.isGetAccessor : ts.isSetAccessor;
  const isBox = (): boolean =>
    BOX_MEMBERS.has(step.name) && !!object && isMadeFromFunction(flow.lookup, object);
  const accessor = step.declarations.find(
    (node) => packageOf(node.getSourceFile().fileName) && (isOfKind(node) || isBox()),
  );
  const callee = accessor && !symbols.hasSource(accessor) ? symbols.outsideValue(accessor) : undefined;
  if (
    callee &&
    !callee.platform &&
    !catalog.covers(callee) &&
    !askShippedAccessor(flow, callee, step, assigned, object)
  )
    flow.emit(UNKNOWN);
}

/** `const total = computed(() => …)` */
function isMadeFromFunction({ provenances }: Lookup, object: ts.Expression): boolean {
  const last = provenances.at(object)?.links.findLast(({ kind }) => kind !== 'wait');
  const first = last?.kind === 'call' || last?.kind === 'construct' ? itemAt(last.args.list, 0) : undefined;
  return first?.kind === 'node' && hasBody(unwrap(first.node as ts.Expression));
}

/** `frame.contentWindow.document`, `opener.location.href`: a window of another origin can only be sent elsewhere. */
export function askForeignWindow(flow: Flow, access: Access): void {
  const { symbols } = flow.lookup;
  const use = outermost(access).parent;
  const isNavigation =
    !!assignmentTo(access) || (isAccess(use) && (accessedName(use) === 'replace' || !!assignmentTo(use)));
  // The page's own window has the type `Window & typeof globalThis`.
  const declaration = symbols.typeAt(access.expression).getNonNullableType().symbol?.declarations?.[0];
  if (!declaration || symbols.hasSource(declaration) || symbols.outsideValue(declaration).name !== 'Window')
    return;
  if (!isNavigation || accessedName(access) === 'document')
    flow.at(access, () =>
      flow.fail(surroundings('DOMException:SecurityError', 'the window has another origin')),
    );
}

/** `Object.assign(url, parts)`, `element.dataset[key] = text`. A list is indexed by numbers, whatever the key's type. */
export function askKeyedOutside(
  flow: Flow,
  kind: Kind,
  object: ts.Node,
  names: readonly string[] | undefined,
): void {
  const { symbols } = flow.lookup;
  const candidates = names ?? (kind === 'set' ? SETTER_NAMES : []);
  if (names && !names.some((name) => mayBeOutsideAccessor(flow.lookup, kind, name))) return;
  const type =
    candidates.length > 0 ? symbols.typeAt(unwrap(object as ts.Expression)).getNonNullableType() : undefined;
  const declaration = type?.symbol?.declarations?.[0];
  if (!type || !declaration || symbols.hasSource(declaration)) return;
  for (const name of candidates)
    askOutsideAccessor(flow, { kind, name, declarations: symbols.declarationsIn(type, name) });
  const key = `${kind} ${type.symbol.name}#*`;
  if (key in ACCESSORS)
    askEntry(flow, describeBuiltin(flow.lookup, key, ACCESSORS[key]!), call(OPAQUE_ARGUMENTS), EVALUATION);
}

const SETTER_NAMES = [...PLATFORM_NAMES].flatMap((key) => /^set (?!length$)(\w+)$/.exec(key)?.[1] ?? []);

/** `localStorage` or a derived variable, where that is no declaration and no member's name. */
export function isGlobalAccessor(node: ts.Node): boolean {
  if (!ts.isIdentifier(node) || !(GLOBAL_NAMES.has(node.text) || mayBeDerivedState(node))) return false;
  const { name, propertyName } = node.parent as ts.BindingElement;
  return ts.isShorthandPropertyAssignment(node.parent) || (name !== node && propertyName !== node);
}

const GLOBAL_NAMES = new Set(Object.keys(ACCESSORS).flatMap((key) => /^get (\w+)$/.exec(key)?.[1] ?? []));

export function askGlobalAccessor(flow: Flow, name: ts.Identifier): void {
  if (!GLOBAL_NAMES.has(name.text)) return askDerivedState(flow, name);
  const value = flow.lookup.symbols.valueOf(name);
  const key = `get ${name.text}`;
  if (value.kind !== 'outside' || !value.platform) return;
  const description = describeBuiltin(flow.lookup, key, ACCESSORS[key]!);
  flow.at(name, () => askEntry(flow, description, call(argumentsOf([])), EVALUATION));
}
