import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeCallChain, writeCycle } from '../../bench/speed/generate.mjs';
import { BIN } from '../support/cli.js';
import { scratchFolder } from '../support/project.js';

// These need the command's own stack, so they run it as a process.
function run(cwd: string, ...words: string[]) {
  const env = { ...process.env, NODE_OPTIONS: '' };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: Infinity } as const;
  return JSON.parse(execFileSync(process.execPath, [BIN, ...words, '--format', 'json'], options));
}

test('an error reaches the top of a call chain 10,000 deep', () => {
  const { functions } = run(writeCallChain(scratchFolder(), 10_000), 'analyze');
  expect(functions).toHaveLength(10_001);
  expect(functions[0]).toMatchObject({ name: 'step0', throws: ['RangeError'], complete: true });
});

test('every function in a cycle of 2,000 gets the errors of all', () => {
  const { functions } = run(writeCycle(scratchFolder(), 2_000), 'analyze');
  const sets = functions.map(({ rejects }: { rejects: string[] }) => rejects.join());
  expect(sets).toEqual(Array(2_000).fill('RangeError,SyntaxError,TypeError'));
});

test('a file just within the nesting limit is migrated', () => {
  const branches = Array.from({ length: 980 }, (_, index) => `if (n === ${index}) return;`).join('\nelse ');
  const cwd = scratchFolder({
    'tsconfig.json': { compilerOptions: { lib: ['es2022'] } },
    'a.ts': `export async function f(n: number, p: Promise<void>) {\n${branches}\nelse await p;\nthrow new RangeError();\n}\n`,
  });
  run(cwd, '--write', '--await-scope', 'all');
  expect(fs.readFileSync(`${cwd}/a.ts`, 'utf8')).toMatch(/@throws \{RangeError\}[^]*awaitable\(p\)/);
});
