import path from 'node:path';
import { ts } from 'ts-morph';
import { readJsonObject } from '../files/disk.js';
import { dependenciesOf } from './manifest.js';
import { absolute, ancestors } from '../files/paths.js';

const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;

/** Resolves imports of every style: with or without an extension, `import` or `require`. */
export const LENIENT_MODULES: ts.CompilerOptions = {
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
};

/** What the tool needs of every program, whatever the project says. */
const FORCED: ts.CompilerOptions = {
  allowJs: true,
  noEmit: true,
  noCheck: false,
  noResolve: false,
  skipLibCheck: true,
  maxNodeModuleJsDepth: 0,
  traceResolution: false,
  disableSizeLimit: true,
  ignoreDeprecations: '6.0',
};

export const OPTIONS_WITHOUT_TSCONFIG: ts.CompilerOptions = {
  ...LENIENT_MODULES,
  target: ScriptTarget.ESNext,
  jsx: JsxEmit.Preserve,
  strict: true,
  types: ['*'],
  ...FORCED,
};

/** The options of a tsconfig, as the project's own compiler would understand them. */
export function effectiveOptions(
  written: ts.CompilerOptions,
  file: string,
  lacksBase: boolean,
): ts.CompilerOptions {
  const given = Object.fromEntries(Object.entries(written).filter(([, value]) => value !== undefined));
  // An editor reads a jsconfig with its own, recent compiler.
  const isJsconfig = path.basename(file).startsWith('jsconfig');
  const major = isJsconfig ? undefined : typeScriptMajor(path.dirname(file));
  // A shared base nearly always sets a recent target and `strict`.
  const defaults = lacksBase ? { types: ['*'] } : defaultsOf(major, written);
  // Without `jsx`, the compiler will not follow an import of a .jsx or .tsx file.
  const options: ts.CompilerOptions = { jsx: JsxEmit.Preserve, ...defaults, ...given, ...FORCED };
  // ES3, which is no longer a target.
  if (options.target === 0) options.target = ScriptTarget.ES5;
  return options;
}

const OLDER_CHECKS: ts.CompilerOptions = { strict: false, types: ['*'], noUncheckedSideEffectImports: false };

/** The defaults that TypeScript 6 changed. Where the version is unknown, only those that make it more lenient. */
function defaultsOf(major: number | undefined, written: ts.CompilerOptions): ts.CompilerOptions {
  if (major === undefined) return OLDER_CHECKS;
  if (major >= 6) return {};
  const module = written.module ?? ModuleKind.None;
  if (module >= ModuleKind.Node16) return OLDER_CHECKS;
  const target = written.target ?? ScriptTarget.ES5;
  return {
    ...OLDER_CHECKS,
    target,
    module: target <= ScriptTarget.ES5 ? ModuleKind.CommonJS : ModuleKind.ES2015,
    moduleResolution: ModuleResolutionKind.Node10,
    esModuleInterop: false,
  };
}

/** The version installed, or failing that, the one declared. */
function typeScriptMajor(folder: string): number | undefined {
  for (const parent of ancestors(folder)) {
    const version =
      readJsonObject(absolute(parent, 'node_modules/typescript/package.json'))?.version ??
      dependenciesOf(readJsonObject(absolute(parent, 'package.json'))).get('typescript');
    const major = /\d+/.exec(String(version))?.[0];
    if (major) return Number(major);
  }
  return undefined;
}
