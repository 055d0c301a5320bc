import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { analyze, errorsOf, percent, scratchCopy } from './project.mjs';

const FOLDER = fileURLToPath(new URL('packages', import.meta.url));
const COMPILER_OPTIONS = { strict: true, target: 'es2022', module: 'nodenext', types: ['node'] };

const moduleText = (calls, annotation) =>
  Object.entries(calls)
    .map(
      ([name, [imports, call]]) =>
        `${imports}\nexport * as ${name}Package from ${imports.match(/'.*?'/g).at(-1)};\n` +
        `export const ${name}Call = (input${annotation}) => ${call};\n`,
    )
    .join('');

/** How a call really fails: the channel, and the names that its error goes by. */
async function failureOf(call, exported) {
  const describe = (channel, error) => {
    // A minified class is known by the name under which it is exported.
    const alias = Object.keys(exported).find(
      (key) => key !== 'default' && exported[key] === error.constructor,
    );
    const own = alias ?? (typeof error === 'string' ? 'string' : error.constructor.name);
    return { channel, names: [own, ...(error.name && error.name !== 'Error' ? [error.name] : [])] };
  };
  try {
    return await Promise.resolve(call()).then(
      () => undefined,
      (error) => describe('rejects', error),
    );
  } catch (error) {
    return describe('throws', error);
  }
}

/** Runs a failing call into each package, and looks for its error in what is inferred without the catalog. */
export async function compareWithPackages(set) {
  const { CALLS: calls } = await import(`./packages/${set}.mjs`);
  if (!fs.existsSync(path.join(FOLDER, 'node_modules')))
    execFileSync('npm', ['ci', '--ignore-scripts'], { cwd: FOLDER, stdio: ['ignore', 2, 2], shell: true });
  const project = scratchCopy(FOLDER);
  const tsconfig = { compilerOptions: COMPILER_OPTIONS, files: ['typed.ts'] };
  fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify(tsconfig));
  fs.writeFileSync(path.join(project, 'typed.ts'), moduleText(calls, ': string'));
  process.env.THROWS_MIGRATE_CATALOG = 'off';
  const summaries = analyze(project, ['--no-cache', 'typed.ts']);
  fs.writeFileSync(path.join(project, 'run.mjs'), moduleText(calls, ''));
  const functions = await import(pathToFileURL(path.join(project, 'run.mjs')));

  const rows = [];
  for (const [name, [, , input]] of Object.entries(calls)) {
    const failure = await failureOf(() => functions[`${name}Call`](input), functions[`${name}Package`]);
    if (!failure) throw new Error(`The call named ${name} did not fail.`);
    const summary = summaries.find((each) => each.name === `${name}Call`);
    const isFound = failure.names.some((each) => summary[failure.channel].includes(each));
    rows.push({ isFound, complete: summary.complete, classes: errorsOf(summary).length });
    const inferred = `${errorsOf(summary).join(', ') || 'nothing'}${summary.complete ? '' : ' (incomplete)'}`;
    console.log(
      `${isFound ? 'found ' : 'MISSED'} ${name} ${failure.channel} ${failure.names[0]}: ${inferred}`,
    );
  }
  const found = rows.filter(({ isFound }) => isFound).length;
  const wrong = rows.filter(({ isFound, complete }) => !isFound && complete).length;
  const median = rows.map(({ classes }) => classes).sort((a, b) => a - b)[rows.length >> 1];
  console.log(`\n${found} of ${rows.length} found (${percent(found, rows.length)})`);
  console.log(`${wrong} missed in a complete function; a median of ${median} classes for each call`);
  if (found < 0.8 * rows.length || wrong > 0 || median > 3) process.exitCode = 1;
}
