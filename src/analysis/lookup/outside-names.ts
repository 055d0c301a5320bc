// Code outside the project is known by name: `JSON.parse`, `Array#map`, `fs.readFileSync`, `pg.Client#query`.

import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { canonicalName, platformSpellings, type DeclaredMember } from '../../knowledge/builtins/spellings.js';
import { BUILTINS } from '../../knowledge/builtins/table.js';
import { outside, type Outside } from '../model/values.js';
import { isStatic, memberName } from '../../syntax/nodes.js';
import { packageOf } from '../../project/installed.js';

export function platformValue(name: string, declarations: readonly ts.Node[] = []): Outside {
  return outside(canonicalName(name), true, declarations);
}

export function moduleValue(specifier: string, declarations: readonly ts.Node[] = []): Outside {
  return isBuiltin(specifier)
    ? platformValue(specifier.replace(/^node:/, ''), declarations)
    : outside(specifier, false, declarations);
}

export function memberValue(base: Outside, name: string, declarations: readonly ts.Node[]): Outside {
  if (base.platform) return platformValue(`${base.name}.${name}`, declarations);
  const imported = base.imported && { ...base.imported, members: [...base.imported.members, name] };
  return {
    ...outside(name === 'default' ? base.name : `${base.name}.${name}`, false, declarations),
    imported,
  };
}

export const isListed = (value: Outside): boolean => value.platform && Object.hasOwn(BUILTINS, value.name);

/** The package that `@types/name` or `@types/scope__name` describes. */
export function withoutTypesPrefix(packageName: string): string {
  return packageName.replace(/^@types\/(?:(.+)__)?/, (_, scope) => (scope ? `@${scope}/` : ''));
}

/** Names a declaration that is not in the project's sources. */
export function declaredValue(declaration: ts.Node, program: ts.Program): Outside {
  const file = declaration.getSourceFile();
  const packageName = packageOf(file.fileName)?.name;
  const platform =
    program.isSourceFileDefaultLibrary(file) ||
    packageName === '@types/node' ||
    packageName === 'undici-types';
  const { module, qualifiers, member } = placeOf(declaration);
  const candidates = (): Outside[] =>
    platformSpellings(module?.replace(/^node:/, ''), qualifiers, member).map((name) =>
      platformValue(name, [declaration]),
    );
  if (!platform) {
    // React Native and others declare the platform's globals themselves.
    const redeclared = !module && isGlobal(declaration) && candidates().find(isListed);
    if (redeclared) return redeclared;
    const home = module ?? (packageName && withoutTypesPrefix(packageName));
    return outside([home, ...qualifiers, member.name].filter(Boolean).join('.').replace('.#', '#'), false, [
      declaration,
    ]);
  }
  return candidates().find(isListed) ?? candidates()[0]!;
}

function isGlobal(declaration: ts.Node): boolean {
  const isAugmentation = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
  const file = declaration.getSourceFile();
  const isScript = file.isDeclarationFile && !ts.isExternalModule(file);
  const namespace = ts.findAncestor(declaration, ts.isModuleDeclaration);
  return namespace ? isAugmentation(namespace) : isScript;
}

function placeOf(declaration: ts.Node): { module?: string; qualifiers: string[]; member: DeclaredMember } {
  const nameOf = (node: ts.Node): string => {
    const name = ts.getNameOfDeclaration(node as ts.Declaration);
    return (name && memberName(name)) ?? '';
  };
  const holder = declaration.parent;
  const instance =
    !!holder && (ts.isInterfaceDeclaration(holder) || (ts.isClassLike(holder) && !isStatic(declaration)));
  const member = { name: `${instance ? '#' : ''}${nameOf(declaration)}`, instance };
  const qualifiers: string[] = [];
  for (let node: ts.Node | undefined = holder; node; node = node.parent) {
    if (ts.isModuleDeclaration(node)) {
      if (node.flags & ts.NodeFlags.GlobalAugmentation) break;
      if (ts.isStringLiteral(node.name)) return { module: node.name.text, qualifiers, member };
      qualifiers.unshift(node.name.text);
    } else if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isVariableDeclaration(node)) {
      qualifiers.unshift(nameOf(node));
    }
  }
  return { qualifiers, member };
}
