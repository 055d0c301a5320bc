import { ts } from 'ts-morph';
import { findFirst } from './compiler-nodes.js';
import type { ImportSyntax } from './imports.js';
import { isJavaScript } from '../files/paths.js';
import type { Snapshot } from '../project/snapshot.js';
import { packageScopeOf } from '../project/package-scope.js';

/** What the binder records about a file without declaring it. */
interface Indicators {
  /** The first `import`, `export` or `import.meta`; `true` where only the options or the extension make a module. */
  externalModuleIndicator?: ts.Node | true;
  commonJsModuleIndicator?: ts.Node | true;
}

/** UMD and AMD files mention `require` and `exports`, but also run where there are none. */
const FEATURE_TEST =
  /\btypeof\s+(?:module|exports|define|require)\b|^\s*(?:define|require(?:js)?)\s*\(\s*[[f(]|^define\(/m;
const TOP_LEVEL_COMMONJS =
  /^(?:(?:const|let|var)\s[^=;]+=\s*)?require\(['"]|^(?:module\.exports|exports)(?:\.\w+)?\s*=/;

/** How a file can load another. Undefined for a classic script, which cannot. */
export function importSyntaxOf(file: ts.SourceFile, snapshot: Snapshot): ImportSyntax | undefined {
  return isJavaScript(file.fileName)
    ? javaScriptSyntaxOf(file, snapshot)
    : typeScriptSyntaxOf(file, snapshot);
}

/** Whether Node's own rules for ES modules apply to the file, under which a specifier names a file in full. */
export function needsSuffixes(file: ts.SourceFile, snapshot: Snapshot): boolean {
  if (/\.m[jt]s$/.test(file.fileName)) return true;
  return followsNode(snapshot) && file.impliedNodeFormat === ts.ModuleKind.ESNext;
}

/** Whether the `module` option lets extensions and package.json decide each file's module system. */
export function followsNode(snapshot: Snapshot): boolean {
  const { module = ts.ModuleKind.None } = snapshot.program.getCompilerOptions();
  return ts.ModuleKind.Node16 <= module && module <= ts.ModuleKind.NodeNext;
}

/** Whether a TypeScript file is compiled to CommonJS. */
export function emitsCommonJs(file: ts.SourceFile, snapshot: Snapshot): boolean {
  if (/\.[cm]ts$/.test(file.fileName)) return file.fileName.endsWith('.cts');
  if (followsNode(snapshot)) return file.impliedNodeFormat !== ts.ModuleKind.ESNext;
  return snapshot.program.getCompilerOptions().module === ts.ModuleKind.CommonJS;
}

function typeScriptSyntaxOf(file: ts.SourceFile, snapshot: Snapshot): ImportSyntax | undefined {
  if (!ts.isExternalModule(file)) return undefined;
  const { verbatimModuleSyntax, module } = snapshot.program.getCompilerOptions();
  const keepsSyntax = verbatimModuleSyntax || module === ts.ModuleKind.Preserve;
  return keepsSyntax && emitsCommonJs(file, snapshot) ? 'import-equals' : 'import';
}

function javaScriptSyntaxOf(file: ts.SourceFile, snapshot: Snapshot): ImportSyntax | undefined {
  const { externalModuleIndicator, commonJsModuleIndicator } = file as Indicators;
  if (file.fileName.endsWith('.cjs')) return 'require';
  if (file.fileName.endsWith('.mjs') || typeof externalModuleIndicator === 'object') return 'import';
  if (file.statements.some((statement) => TOP_LEVEL_COMMONJS.test(statement.getText(file)))) return 'require';
  if (commonJsModuleIndicator) return FEATURE_TEST.test(file.text) ? undefined : 'require';
  if (findFirst(file, ts.isAwaitExpression, (node) => !ts.isFunctionLike(node))) return 'import';
  if (!/^#!.*\bnode\b/.test(file.text)) return undefined;
  return packageScopeOf(file.fileName, snapshot).isModule ? 'import' : 'require';
}
