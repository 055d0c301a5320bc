// Svelte's compiler makes `let total = $derived(sum(items))` a getter: the expression runs where `total` is read.

import { ts } from 'ts-morph';
import { dottedName, unwrap } from '../../syntax/nodes.js';
import { call, EVALUATION, THROWN } from '../model/path.js';
import { OPAQUE_ARGUMENTS } from '../model/values.js';
import type { Flow } from '../solver/flow.js';
import { nodeSubject } from './rules.js';

const DECLARATION = /([\w$]+)\s*(?::[^=\n]+)?=\s*\$derived\b/g;

const namesByFile = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

/** A test of a variable by its name alone. */
export function mayBeDerivedState(name: ts.Identifier): boolean {
  const file = name.getSourceFile();
  let names = namesByFile.get(file);
  if (!names) {
    const declarations = file.text.includes('$derived') ? [...file.text.matchAll(DECLARATION)] : [];
    namesByFile.set(file, (names = new Set(declarations.map(([, declared]) => declared!))));
  }
  return names.has(name.text);
}

export function askDerivedState(flow: Flow, name: ts.MemberName): void {
  const declaration = flow.lookup.symbols.symbolAt(name)?.valueDeclaration as
    ts.VariableDeclaration | undefined;
  const rune = declaration?.initializer && unwrap(declaration.initializer);
  const [source] = rune && ts.isCallExpression(rune) ? rune.arguments : [];
  const kind = source && dottedName((rune as ts.CallExpression).expression);
  if (kind === '$derived') flow.at(name, () => flow.consult(nodeSubject(source!), EVALUATION));
  else if (kind === '$derived.by')
    flow.at(name, () => flow.follow(source!, [call(OPAQUE_ARGUMENTS), THROWN]));
}
