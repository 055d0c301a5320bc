// The names that dependencies declare as accessors, so that other property accesses cost no type.

import type { ts } from 'ts-morph';
import { packageOf } from '../../project/installed.js';

const DECLARATION = /^[ \t]*(?:(?:static|public|protected|abstract) )*([gs]et [\w$]+)\(/gm;
const byFile = new WeakMap<ts.SourceFile, string[]>();

/** Each as `get name` or `set name`. */
export function accessorsOfDependencies(program: ts.Program): Set<string> {
  const declaredIn = (file: ts.SourceFile): string[] => {
    if (!byFile.has(file))
      byFile.set(
        file,
        [...file.text.matchAll(DECLARATION)].map(([, name]) => name!),
      );
    return byFile.get(file)!;
  };
  const isDependency = (file: ts.SourceFile): boolean =>
    file.isDeclarationFile &&
    !program.isSourceFileDefaultLibrary(file) &&
    (packageOf(file.fileName)?.name ?? '@types/node') !== '@types/node';
  return new Set(program.getSourceFiles().filter(isDependency).flatMap(declaredIn));
}
