// The project's getters and setters: code that runs with no call in sight.

import { ts } from 'ts-morph';
import type { Lookup } from '../lookup/lookup.js';
import { isMember } from '../lookup/sites.js';
import { callTo, dottedName, outermost, unwrap, type Access } from '../../syntax/nodes.js';
import { EVALUATION, type MemberStep } from '../model/path.js';
import type { Flow } from '../solver/flow.js';
import { askComputedMembers } from './computed-members.js';
import { askDerivedState } from './derived-state.js';
import { askMember } from './members.js';
import {
  askForeignWindow,
  askKeyedOutside,
  askOutsideAccess,
  mayBeOutsideAccessor,
} from './outside-accessors.js';
import { BUILTINS } from '../../knowledge/builtins/table.js';
import { askKey, askOperation } from './operations.js';
import { isWritten } from '../../syntax/internals.js';

const { SyntaxKind } = ts;

type Kind = MemberStep['kind'];

/** What the getters, setters and traps behind `a.name` or `a[key]` throw, and whether the object refuses a change. */
export function askAccessors(flow: Flow, access: Access): void {
  const { index, objects } = flow.lookup;
  const key = ts.isElementAccessExpression(access) ? access.argumentExpression : undefined;
  const name = objects.graphFor(access).keyOf(access);
  const names = (): readonly string[] | undefined =>
    name === undefined ? objects.keysNamedBy(key!) : [name];
  flow.at(access, () => {
    if (key && name === undefined) askKey(flow, key);
    if (ts.isDeleteExpression(outermost(access).parent))
      return askOperation(flow, access.expression, 'deleteProperty', names);
    if (name === 'location' || name === 'document') askForeignWindow(flow, access);
    if (ts.isPropertyAccessExpression(access) && index.mentions('$derived'))
      askDerivedState(flow, access.name);
    if (callTo(access)) askMethodCall(flow, access.expression, name);
    for (const kind of accessKinds(access)) {
      const answered = name === undefined ? [] : askDeclaredAccessors(flow, access, kind, name);
      const isCopy = kind === 'get' && ts.isElementAccessExpression(access) && isOwnKey(flow.lookup, access);
      askOperation(flow, access.expression, isCopy ? 'copy' : kind, names, (code) => answered.includes(code));
      // Whatever is written under a computed key may be the platform's.
      if (name === undefined && kind === 'set') askKeyedOutside(flow, kind, access.expression, names());
    }
  });
}

/** A list that came untyped is only known to be changed by the name of the method. */
function askMethodCall(flow: Flow, object: ts.Expression, name: string | undefined): void {
  askOperation(flow, object, 'callMethod');
  const lists =
    BUILTINS[`Array#${name}`]?.operates?.set &&
    flow.lookup.objects.at(object).filter(({ className }) => className === 'Array');
  if (lists?.length) askOperation(flow, object, 'set', () => ['length']);
}

/** The accessors that the static type leads to, which can be told apart for each caller. Gives those of the project. */
function askDeclaredAccessors(flow: Flow, access: Access, kind: Kind, name: string): readonly ts.Node[] {
  const { computedMembers, dispatch, index, symbols } = flow.lookup;
  const isOutside = mayBeOutsideAccessor(flow.lookup, kind, name);
  const isOwn = index.hasAccessor(kind, name);
  const isComputed = computedMembers.named(name).length > 0;
  const read = isOutside || isOwn || isComputed ? symbols.stepOf(access) : undefined;
  if (read?.kind !== 'get') return [];
  if (isComputed) askComputedMembers(flow, access, { ...read, kind });
  if (isOutside) askOutsideAccess(flow, access, kind);
  const { declarations } = read;
  if (!isOwn || (isOutside && declarations.length > 0 && !declarations.some(symbols.hasSource))) return [];
  askMember(flow, access.expression, { ...read, kind }, EVALUATION);
  return declarations.length > 0
    ? declarations.filter((each) => isMember(each) && symbols.hasSource(each)).flatMap(dispatch.accessorsOf)
    : index.membersNamed(name);
}

/** `options[name]` in `for (const name in options)`, which does not list the accessors of a class. */
function isOwnKey(
  { symbols }: Lookup,
  { expression, argumentExpression }: ts.ElementAccessExpression,
): boolean {
  const key = unwrap(argumentExpression);
  const loop = ts.isIdentifier(key) ? symbols.symbolAt(key)?.valueDeclaration?.parent?.parent : undefined;
  const object = dottedName(expression);
  if (!loop || !object) return false;
  if (ts.isForInStatement(loop)) return dottedName(loop.expression) === object;
  return ts.isForOfStatement(loop) && unwrap(loop.expression).getText() === `Object.keys(${object})`;
}

/** `a.name` reads, `a.name = 1` and `[a.name] = list` write, `a.name += 1` and `a.name++` do both. */
function accessKinds(access: ts.Node): Kind[] {
  if (!isWritten(access)) return ['get'];
  const { parent } = outermost(access);
  const isUpdate = ts.isBinaryExpression(parent)
    ? parent.operatorToken.kind !== SyntaxKind.EqualsToken
    : ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent);
  return isUpdate ? ['get', 'set'] : ['set'];
}
