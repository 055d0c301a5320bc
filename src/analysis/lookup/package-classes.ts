// The error classes of packages by name, such that they are the classes that the project's `instanceof` tests for.

import { ts } from 'ts-morph';
import { groupBy, memoize, once } from '../../maps.js';
import type { Classes } from './classes.js';
import type { ErrorClass } from '../model/error-class.js';
import { outside } from '../model/values.js';
import { BUILTIN_ERRORS } from '../../knowledge/builtins/table.js';
import { packageFolderOf } from '../../project/installed.js';

export class PackageClasses {
  constructor(
    private readonly program: ts.Program,
    private readonly classes: Classes,
  ) {}

  /** A class that one of these packages declares. Of several copies, the one that is closest to `near`. */
  inPackages(packages: readonly string[], name: string, near: ts.Node | undefined): ErrorClass {
    const folders = [...this.filesByFolder().keys()].filter((folder) =>
      packages.some(
        (each) => folder?.endsWith(`/node_modules/${each}`) || folder?.endsWith(`/@types/${each}`),
      ),
    );
    const declaration = closest(
      folders.flatMap((folder) => this.classesIn(folder).get(name) ?? []),
      near,
    );
    return this.classes.ofOutside(outside(`${packages[0]}.${name}`, false, declaration ? [declaration] : []));
  }

  /** The class that a tag or an option means at a declaration: the one in scope, else one of the same package. */
  nearest(spelled: string, near: ts.Node | undefined): ErrorClass {
    const inScope = this.classes.forName(spelled, near);
    const folder = near && packageFolderOf(near.getSourceFile().fileName);
    const home = inScope.declaration?.getSourceFile();
    if (!folder || home?.isDeclarationFile || Object.hasOwn(BUILTIN_ERRORS, inScope.name)) return inScope;
    const declaration = closest(this.classesIn(folder).get(inScope.name) ?? [], near);
    return declaration ? this.classes.declared(declaration) : inScope;
  }

  private readonly filesByFolder = once(() =>
    groupBy(this.program.getSourceFiles(), ({ fileName }) => packageFolderOf(fileName)),
  );

  private readonly classesIn = memoize((folder: string | undefined) => {
    const files = folder === undefined ? [] : (this.filesByFolder().get(folder) ?? []);
    return groupBy(files.flatMap(classesUnder), ({ name }) => name?.text);
  });
}

function classesUnder(node: ts.Node): ts.ClassDeclaration[] {
  if (ts.isClassDeclaration(node)) return [node];
  if (ts.isModuleDeclaration(node)) return node.body ? classesUnder(node.body) : [];
  return ts.isSourceFile(node) || ts.isModuleBlock(node) ? node.statements.flatMap(classesUnder) : [];
}

function closest(candidates: readonly ts.Node[], near: ts.Node | undefined): ts.Node | undefined {
  const path = near?.getSourceFile().fileName ?? '';
  const shared = (node: ts.Node): number => {
    const other = node.getSourceFile().fileName;
    const differs = [...path].findIndex((character, at) => character !== other[at]);
    return differs < 0 ? path.length : differs;
  };
  return candidates.toSorted((a, b) => shared(b) - shared(a))[0];
}
