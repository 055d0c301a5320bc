// Members that a package turns into accessors: Vue's `computed: { total() {…} }`, a store's `getters`, a schema's virtuals.

import { ts } from 'ts-morph';
import { groupBy, memoize, memoizeWeakly, once } from '../../maps.js';
import { ACCESSOR_GROUPS, REF_UNWRAPPERS } from '../../knowledge/catalog/packages.js';
import type { Lookup } from './lookup.js';
import {
  accessedName,
  declaredName,
  isAccess,
  literalKey,
  outermost,
  topLevelStatementOf,
  unwrap,
} from '../../syntax/nodes.js';
import { callOf } from './uses.js';

export interface ComputedMember {
  site: ts.Node;
  /** The functions that run. */
  get?: ts.Node;
  set?: ts.Node;
  /** In their place, a ref that a store or a reactive object unwraps. */
  ref?: ts.Expression;
  /** The project declares its type elsewhere, as an interface does for a document. */
  isDeclaredApart?: boolean;
}

export class ComputedMembers {
  constructor(private readonly lookup: Lookup) {}

  /** Most names have none, which takes no checker to tell. */
  readonly named = memoize((name: string): ComputedMember[] => {
    const { index } = this.lookup;
    const members = index.membersNamed(name).filter((site) => ts.isObjectLiteralExpression(site.parent));
    return [
      ...members.flatMap((site) => describedMember(site) ?? this.unwrappedRef(site) ?? []),
      ...(this.virtuals().get(name) ?? []),
    ];
  });

  /** `return { total }` and `reactive({ total: computed(…) })` */
  private unwrappedRef(site: ts.Node): ComputedMember | undefined {
    const { catalog, symbols } = this.lookup;
    const ref = ts.isShorthandPropertyAssignment(site) ? site.name : valueAt(site);
    const mayBeRef =
      (ts.isIdentifier(ref) || ts.isCallExpression(ref)) && mayUnwrap(topLevelStatementOf(site));
    return mayBeRef && catalog.describeAccessor(symbols.memberOf(ref, 'value')) ? { site, ref } : undefined;
  }

  /** `schema.virtual('name').get(…).set(…)` */
  private readonly virtuals = once(() => {
    const { index, uses } = this.lookup;
    const calls = index.mentions('virtual')
      ? uses.everywhere('virtual').flatMap((use) => callOf(use) ?? [])
      : [];
    const members = calls.map((site): ComputedMember => {
      const member: ComputedMember = { site, isDeclaredApart: true };
      for (let link: ts.Node | undefined = site; link;) {
        const method: ts.Node = outermost(link).parent;
        const name = isAccess(method) ? accessedName(method) : undefined;
        link = name === 'get' || name === 'set' ? callOf(method) : undefined;
        if (link) member[name as 'get' | 'set'] = (link as ts.CallExpression).arguments[0];
      }
      return member;
    });
    return groupBy(members, ({ site }) => {
      const [name] = (site as ts.CallExpression).arguments;
      return name && literalKey(name);
    });
  });
}

const mayUnwrap = memoizeWeakly((statement: ts.Node) =>
  REF_UNWRAPPERS.some((name) => statement.getText().includes(name)),
);

const valueAt = (member: ts.Node): ts.Node =>
  ts.isPropertyAssignment(member) ? unwrap(member.initializer) : member;

/** `computed: { total() {…} }`, `computed: { total: { get() {…} } }`, and a model's `total: { type: …, get() {…} }` */
function describedMember(site: ts.Node): ComputedMember | undefined {
  const isGrouped = ACCESSOR_GROUPS.has(declaredName(outermost(site.parent).parent) ?? '');
  const value = valueAt(site);
  if (!ts.isObjectLiteralExpression(value)) return isGrouped ? { site, get: value } : undefined;
  const [get, set, type] = ['get', 'set', 'type'].map((key) =>
    value.properties.find((each) => declaredName(each) === key),
  );
  if (!isGrouped && !(type && (get ?? set))) return undefined;
  return { site, get: get && valueAt(get), set: set && valueAt(set), isDeclaredApart: !isGrouped };
}
