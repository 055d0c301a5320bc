// The exports of an ES module, and what it passes on from others.

import { ts } from 'ts-morph';
import { hasModifier } from '../../syntax/nodes.js';
import { type CallFrame, readShared } from './frame.js';
import { nativeFunction } from './functions.js';
import { type Atoms, joinOver, isObject, ANYTHING, ABSENT } from '../machine/atoms.js';
import type { Machine } from '../machine/machine.js';
import { canWait, importName } from './modules.js';
import { LoadedModule } from '../machine/modules.js';
import { lookUp } from './properties.js';
import { defineAccessor } from './property-writes.js';

/** Makes an ES module's exports, as getters, and loads what it imports. */
export function link(frame: CallFrame, module: LoadedModule): void {
  const { machine } = frame;
  const offer = (name: string, read: () => Atoms): void =>
    defineAccessor(machine, module.holder, name, { get: [nativeFunction(machine, name, read)] }, false);
  const offerLocal = (name: string, local: ts.Node): void => {
    const variable = module.bindings.variableAt(local);
    if (variable) offer(name, () => readShared(machine, module.environment, variable));
  };
  const needed: string[] = [];
  for (const statement of module.file.tree.statements) {
    const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
    const specifier = isLink ? (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text : undefined;
    const isForEffect = ts.isImportDeclaration(statement) && !statement.importClause;
    if (specifier && (isForEffect || !canWait(module, specifier))) needed.push(specifier);
    const forward = (name: string, imported: string): void =>
      offer(name, () => importName(machine, module, { specifier: specifier!, name: imported, by: 'import' }));
    if (ts.isExportDeclaration(statement)) {
      const clause = statement.exportClause;
      if (!clause) module.stars.push(specifier!);
      else if (ts.isNamespaceExport(clause)) forward(clause.name.text, '*');
      else
        for (const { name, propertyName = name } of clause.elements)
          if (specifier) forward(name.text, propertyName.text);
          else offerLocal(name.text, propertyName);
    } else if (hasModifier(statement, ts.ModifierFlags.Export)) {
      const isDefault = hasModifier(statement, ts.ModifierFlags.Default);
      for (const name of namesDeclaredBy(statement)) offerLocal(isDefault ? 'default' : name.text, name);
    }
  }
  if (module.stars.length > 0) module.holder.forward = (name) => starredExport(machine, module, name);
  for (const specifier of needed) importName(machine, module, { specifier, name: '*', by: 'import' });
}

function namesDeclaredBy(node: ts.Node): ts.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesDeclaredBy);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return (node.elements as readonly ts.Node[]).flatMap(namesDeclaredBy);
  const { name } = node as ts.NamedDeclaration;
  return name ? namesDeclaredBy(name) : [];
}

const searching = new Set<LoadedModule>();
/** `export * from`. The file that is named like the export is tried first, which spares loading a whole library. */
function starredExport(machine: Machine, module: LoadedModule, name: string): Atoms | undefined {
  if (name === 'default' || searching.has(module)) return undefined;
  const isNamesake = (specifier: string): boolean => specifier.split(/[/.]/).includes(name);
  let unreadable: Atoms | undefined;
  searching.add(module);
  try {
    for (const specifier of [...module.stars.filter(isNamesake), ...module.stars]) {
      const exports = importName(machine, module, { specifier, name: '*', by: 'import' });
      const found = joinOver(exports, (each) => lookUp(machine, each, name));
      if (!exports.every(isObject)) unreadable = ANYTHING;
      else if (found.some((atom) => atom !== ABSENT)) return found;
    }
    return unreadable;
  } finally {
    searching.delete(module);
  }
}
