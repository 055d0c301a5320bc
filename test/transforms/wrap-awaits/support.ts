import { ts } from 'ts-morph';
import { passes } from '../../../transforms/wrap-awaits/transform.js';
import { migrate, type Setup, type Texts } from '../../support/transform.js';

export const STAGES = passes;

/** Wraps every await, and checks that the result compiles and is stable. */
export function wrap(input: string | Texts, setup: Setup = {}) {
  return migrate(STAGES, input, {
    accept: 'safe',
    ...setup,
    options: { awaitScope: 'all', ...setup.options },
  });
}

/** Runs a module of an in-memory project whose files all lie in one folder. */
export function load(files: Texts, name: string) {
  const text = files[`${name}.ts`] ?? files[`${name}.js`] ?? '';
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const module = { exports: {} };
  const require = (specifier: string) => load(files, specifier.replace(/^\.\/|\.js$/g, ''));
  const { outputText } = ts.transpileModule(text, { compilerOptions });
  new Function('module', 'exports', 'require', outputText)(module, module.exports, require);
  return module.exports as Record<string, (...values: unknown[]) => Promise<unknown>>;
}
