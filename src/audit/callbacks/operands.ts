// The functions among a call's arguments that a table names.

import { ts } from 'ts-morph';
import { isNotCallable, nodeIn, nodeValue, within, type Value } from '../../analysis/index.js';
import { hasBody, unwrap } from '../../syntax/nodes.js';
import type { CallNode } from '../calls.js';
import type { Tools } from '../tools.js';

const MAX_NESTING = 8;

/** `1`, `1...`, `last`, `0.next`, `0..click` (at any depth of literals) or `decorated` */
export function callbacksAt(tools: Tools, call: CallNode, operand: string): ts.Node[] {
  if (operand === 'decorated')
    return ts.isDecorator(call.parent) && hasBody(call.parent.parent) ? [call.parent.parent] : [];
  const [, root, onward, dots, member] = /^(last|\d+)(\.\.\.$)?(?:(\.\.?)(\w+))?$/.exec(operand) ?? [];
  const args = (call.arguments ?? []).filter((each) => !ts.isSpreadElement(each)).map(unwrap);
  if (!root || args.length < (call.arguments?.length ?? 0)) return [];
  const chosen =
    root === 'last' ? args.slice(-1) : args.slice(Number(root), onward ? undefined : Number(root) + 1);
  const found = !member
    ? chosen
    : chosen
        .filter((each) => !hasBody(each))
        .flatMap((each) => membersNamed(tools, nodeValue(each), member, dots === '..' ? MAX_NESTING : 0));
  return found.filter((each) => !isNotCallable(tools.lookup, nodeValue(each)));
}

function membersNamed(tools: Tools, holder: Value, name: string, nesting: number): ts.Node[] {
  const { tracer } = tools;
  if (nesting === 0) return tracer.members(holder, name).flatMap((value) => nodeIn(value) ?? []);
  return tracer.items(holder).flatMap((item) => {
    const node = nodeIn(item);
    if (!node || !ts.isObjectLiteralExpression(node)) return [];
    const inner = node.properties.flatMap((each) =>
      membersNamed(tools, within(item, each), name, nesting - 1),
    );
    return [...membersNamed(tools, item, name, 0), ...inner];
  });
}
