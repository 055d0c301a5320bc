import { ts } from 'ts-morph';
import { isClassFactoryResult } from '../lookup/classes.js';
import type { Lookup } from '../lookup/lookup.js';
import { hasModifier, isConst, isNull, isUndefined, passedTo, unwrap } from '../lookup/syntax.js';
import { PRESENT } from '../model/guards.js';
import { entersCollection, isThrown, type Path } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { askAdditions } from './collections.js';
import { givenTo } from './patterns.js';

export type Variable = ts.VariableDeclaration | ts.BindingElement | ts.ParameterDeclaration;

/** A variable holds whatever is ever assigned to it, in any order. */
export function askVariable(flow: Flow, node: Variable, path: Path): void {
  const { lookup } = flow;
  const [step, ...rest] = path;
  if (step?.kind === 'construct' && rest.length === 0 && isClassFactoryResult(node)) {
    return flow.error(lookup.classes.declared(node));
  }
  if (hasModifier(node, ts.ModifierFlags.Ambient) || ts.isForInStatement(node.parent.parent))
    return flow.ask(OPAQUE, path);

  const writes = isConst(node) ? [] : writesTo(lookup, 'assigned', node);
  const initial = givenTo(lookup, node);
  const startsEmpty =
    !!node.initializer && (isNull(unwrap(node.initializer)) || isUndefined(unwrap(node.initializer)));
  if (initial && !(startsEmpty && writes.length > 0 && ts.isVariableDeclaration(node))) {
    flow.guarded(path.length === 0 && ts.isBindingElement(node) ? PRESENT : [], () =>
      flow.ask(initial, path),
    );
  }
  for (const write of writes)
    flow.guarded(path.length === 0 ? PRESENT : [], () => flow.ask(givenTo(lookup, write)!, path));
  if (!initial && writes.length === 0) flow.ask(OPAQUE, path);

  if (entersCollection(path)) askAdditions(flow, node, path);
  else if (step?.kind === 'get' && !isThrown(rest)) askExtensions(flow, node, path);
}

function writesTo(
  { index, symbols }: Lookup,
  kind: 'assigned' | 'extended',
  node: Variable,
): ts.Identifier[] {
  return ts.isIdentifier(node.name)
    ? index.candidates(kind, node.name).filter((name) => symbols.refersTo(name, node))
    : [];
}

/** Members that arrive by `object[key] = value` or `Object.assign(object, …)`. */
function askExtensions(flow: Flow, node: Variable, path: Path): void {
  for (const object of writesTo(flow.lookup, 'extended', node)) {
    const sources = passedTo(object)?.call;
    if (sources?.expression.getText() !== 'Object.assign') flow.ask(OPAQUE, path);
    else for (const source of sources.arguments!.slice(1)) flow.follow(source, path);
  }
}
