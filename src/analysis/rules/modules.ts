// Modules and namespaces as values.

import { ts } from 'ts-morph';
import { isThrown, type Path } from '../model/path.js';
import { OPAQUE } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { pastAwait } from './instances.js';
import { askDeclared } from './members.js';

/** A module or namespace as a value: `import * as`, `require`, `import()`. */
export function askModule(flow: Flow, node: ts.SourceFile | ts.ModuleDeclaration, asked: Path): void {
  const path = pastAwait(asked);
  if (!path) return;
  const { symbols } = flow.lookup;
  const symbol = (node as { symbol?: ts.Symbol }).symbol;
  const [step, ...rest] = path;
  if (symbol && step?.kind === 'get') {
    if (isThrown(rest)) return;
    const exported = symbols.checker.tryGetMemberInModuleExports(step.name, symbol);
    const declarations = exported ? symbols.declarationsOf(exported) : [];
    if (declarations.length > 0) return askDeclared(flow, { ...step, declarations }, rest);
  }
  const assigned = symbol?.exports?.get(ts.InternalSymbolName.ExportEquals)?.declarations ?? [];
  for (const declaration of assigned) flow.follow(declaration, path);
  // A namespace that is merged with a function or class is called through that declaration.
  if (assigned.length === 0 && (ts.isSourceFile(node) || step?.kind === 'get')) flow.ask(OPAQUE, path);
}
