// `this.total` and `store.total`, where a package runs a function of the project's for what looks like a field.

import type { ts } from 'ts-morph';
import type { ComputedMember } from '../lookup/computed-members.js';
import { givesValue, isSignature, isWrite, siteOf } from '../lookup/sites.js';
import { accessedName, isAccess, outermost } from '../../syntax/nodes.js';
import { SUSPECTED } from '../model/guards.js';
import { call, THROWN, type MemberStep } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Flow } from '../solver/flow.js';

/** `use` is the access, or the name in a pattern. */
export function askComputedMembers(flow: Flow, use: ts.Node, step: MemberStep): void {
  const { computedMembers } = flow.lookup;
  // In JavaScript, `this.total = 1` counts as a declaration.
  const declarations = step.declarations.filter((each) => !isWrite(siteOf(each)));
  for (const member of computedMembers.named(step.name)) {
    const isSure =
      declarations.includes(member.site) ||
      (declarations.length === 0 && use.getSourceFile() === member.site.getSourceFile());
    const isPossible =
      declarations.length === 0 ||
      (member.isDeclaredApart && declarations.every((each) => isSignature(each) || !givesValue(each)));
    if ((!isSure && !isPossible) || (member.ref && isStillRef(flow, use))) continue;
    flow.guarded(isSure ? [] : SUSPECTED, () => askRun(flow, member, step.kind));
  }
}

function askRun(flow: Flow, member: ComputedMember, kind: MemberStep['kind']): void {
  const code = member[kind];
  if (code) flow.follow(code, [call(OPAQUE_ARGUMENTS), THROWN]);
  if (member.ref)
    flow.follow(member.ref, [{ ...flow.lookup.symbols.memberOf(member.ref, 'value'), kind }, THROWN]);
}

/** A plain object hands the ref out as it is, and nothing runs until its `value` is read. */
function isStillRef({ lookup: { symbols } }: Flow, use: ts.Node): boolean {
  const { parent } = outermost(use);
  return (
    (isAccess(parent) && accessedName(parent) === 'value') ||
    symbols.memberOf(use, 'value').declarations.some((each) => !symbols.hasSource(each))
  );
}
