import { ts } from 'ts-morph';
import { isJavaScript } from '../../../src/files/paths.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { specifiersIn } from '../../../src/edits/local-imports.js';
import { emitsCommonJs, followsNode, importSyntaxOf } from '../../../src/edits/module-system.js';
import {
  hasTypeScriptBefore,
  packageScopeOf,
  perSnapshot,
  type PackageScope,
} from '../../../src/project/package-scope.js';
import type { HelperCode } from './types.js';

/** The files of one flavour can share a helper. */
export interface Flavour extends Required<Pick<HelperCode, 'language' | 'exports'>> {
  key: string;
  /** The folder of the package. */
  folder: string;
  extension: string;
}

/** The first with `Awaited`. */
export const OLDEST_TYPESCRIPT: [number, number] = [4, 5];

/** The packages with ES modules in `.js` files, where a CommonJS helper needs another extension. */
const packagesWithImports = perSnapshot((snapshot) => {
  const files = snapshot.sources.filter(
    (file) => /\.jsx?$/.test(file.fileName) && importSyntaxOf(file, snapshot) === 'import',
  );
  return new Set(files.map((file) => packageScopeOf(file.fileName, snapshot).folder));
});

export function flavourOf(file: ts.SourceFile, snapshot: Snapshot): Flavour {
  const scope = packageScopeOf(file.fileName, snapshot);
  const isTyped = !isJavaScript(file.fileName) || canLoadTypeScript(file, scope, snapshot);
  const kind = isTyped ? typeScriptKind(file, scope, snapshot) : javaScriptKind(file, scope, snapshot);
  const language = isTyped ? 'ts' : 'js';
  return {
    ...kind,
    language,
    folder: scope.folder,
    key: `${scope.folder} ${kind.extension} ${kind.exports}`,
  };
}

type Kind = Pick<Flavour, 'extension' | 'exports'>;

function typeScriptKind(file: ts.SourceFile, scope: PackageScope, snapshot: Snapshot): Kind {
  const { verbatimModuleSyntax, module } = snapshot.program.getCompilerOptions();
  const plainIsCommonJs = followsNode(snapshot) ? !scope.isModule : module === ts.ModuleKind.CommonJS;
  let extension = '.ts';
  if (file.fileName.endsWith('.mts') && (plainIsCommonJs || !scope.isModule)) extension = '.mts';
  if (file.fileName.endsWith('.cts') && (!plainIsCommonJs || scope.isModule)) extension = '.cts';
  const keepsSyntax = verbatimModuleSyntax || module === ts.ModuleKind.Preserve;
  return { extension, exports: keepsSyntax && emitsCommonJs(file, snapshot) ? 'export =' : 'export' };
}

function javaScriptKind(file: ts.SourceFile, scope: PackageScope, snapshot: Snapshot): Kind {
  if (importSyntaxOf(file, snapshot) === 'import') {
    return {
      extension: file.fileName.endsWith('.mjs') && !scope.isModule ? '.mjs' : '.js',
      exports: 'export',
    };
  }
  const isTaken = scope.isModule || packagesWithImports(snapshot).has(scope.folder);
  return { extension: isTaken ? '.cjs' : '.js', exports: 'module.exports' };
}

/** JavaScript that goes through the compiler along with TypeScript, and so can use its helper. */
function canLoadTypeScript(file: ts.SourceFile, scope: PackageScope, snapshot: Snapshot): boolean {
  if (!/\.jsx?$/.test(file.fileName) || hasTypeScriptBefore(OLDEST_TYPESCRIPT, snapshot)) return false;
  const { program, sources, files } = snapshot;
  if (importSyntaxOf(file, snapshot) !== 'import' && (scope.isModule || !emitsCommonJs(file, snapshot)))
    return false;
  const isTypeScript = ({ fileName }: ts.SourceFile): boolean => /(?<!\.d)\.tsx?$/.test(fileName);
  if (program.getCompilerOptions().outDir && snapshot.includes(file.fileName))
    return sources.some(isTypeScript);

  // Where both `limits.ts` and `limits.js` are there, Node loads the one that the compiler passes over.
  const isOnlyTypeScript = (source: ts.SourceFile): boolean =>
    isTypeScript(source) && !files.fileExists(source.fileName.replace(/\.tsx?$/, '.js'));
  return specifiersIn(file).some((specifier) => {
    const module = specifier.text.startsWith('.') && program.getTypeChecker().getSymbolAtLocation(specifier);
    const isLoaded = ts.isImportDeclaration(specifier.parent) || ts.isCallExpression(specifier.parent);
    return isLoaded && module && module.declarations?.some((node) => isOnlyTypeScript(node.getSourceFile()));
  });
}
