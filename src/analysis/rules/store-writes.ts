// Svelte's compiler makes `$theme = dark` and `$theme.mode = dark` a call of `theme.set`, which runs the subscribers.

import { ts } from 'ts-morph';
import { pathOnDisk } from '../../files/paths.js';
import { isWritten } from '../../syntax/internals.js';
import { isAccess, outermost } from '../../syntax/nodes.js';
import { UNKNOWN } from '../model/answers.js';
import type { Flow } from '../solver/flow.js';

/** A test by syntax alone. */
export function mayWriteStore(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node) || !/^\$[^$]/.test(node.text)) return false;
  let target = outermost(node);
  while (isAccess(target.parent) && target.parent.expression === target) target = outermost(target.parent);
  return isWritten(target) && pathOnDisk(node.getSourceFile().fileName).endsWith('.svelte');
}

/** A parameter may be called `$value` too, as in `derived(store, ($value) => …)`. */
export function askStoreWrite(flow: Flow, name: ts.Identifier): void {
  const declaration = flow.lookup.symbols.symbolAt(name)?.valueDeclaration;
  const isLocal = !!declaration && (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration));
  if (!isLocal) flow.at(name, () => flow.emit(UNKNOWN));
}
