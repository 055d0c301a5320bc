import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { measure, tscPath } from './measure.mjs';

// The plugin accepts neither ESLint 10 nor TypeScript 6, so these cannot be among the project's dependencies.
const PACKAGES = [
  'eslint@9',
  'typescript@5.9',
  'typescript-eslint@8.76',
  'eslint-plugin-explicit-exceptions@0.13.3',
];
const MAX_PASSES = 10;

const CONFIG = `
import exceptions from 'eslint-plugin-explicit-exceptions';
import typescript from 'typescript-eslint';

export default [
  { ...typescript.configs.base, files: ['**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}'] },
  exceptions.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: process.cwd() } },
    rules: {
      '@typescript-eslint/return-await': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      '@typescript-eslint/class-literal-property-style': 'error',
    },
  },
].flat();
`;

/** Returns a function that runs `eslint --fix` in a project until a pass changes nothing. */
export function installEslint(scratch) {
  const home = path.join(scratch, 'eslint');
  const config = path.join(home, 'eslint.config.mjs');
  fs.mkdirSync(home);
  fs.writeFileSync(config, CONFIG);
  execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', '--silent', ...PACKAGES]);
  const eslint = [path.join(home, 'node_modules/eslint/bin/eslint.js'), '--config', config];

  return (cwd) => {
    const files = sourcesOf(cwd);
    const contents = () => files.map((file) => fs.readFileSync(path.join(cwd, file), 'utf8')).join('');
    const words = ['--max-old-space-size=16384', ...eslint, '--no-inline-config', '--fix', ...files];
    const total = { seconds: 0, megabytes: 0 };
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const before = contents();
      const { seconds, megabytes } = measure(words, { cwd, exitCodes: [0, 1] });
      total.seconds += seconds;
      total.megabytes = Math.max(total.megabytes, megabytes);
      if (contents() === before) return total;
    }
    console.error(`ESLint was still changing files after ${MAX_PASSES} passes; its time covers those.`);
    return total;
  };
}

function sourcesOf(cwd) {
  const { files } = JSON.parse(execFileSync(process.execPath, [tscPath, '--showConfig'], { cwd }));
  return files.filter((file) => !/\.d\.[cm]?ts$|\.json$/.test(file));
}
