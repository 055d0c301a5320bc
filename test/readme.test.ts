import fs from 'node:fs';
import { expect, test } from 'vitest';
import { cli } from './support/cli.js';
import { contentsOf } from './support/migration.js';
import { REPOSITORY, scratchFolder } from './support/project.js';

const README = fs.readFileSync(`${REPOSITORY}/README.md`, 'utf8').replaceAll('\r\n', '\n');
const blockOf = (language: string) => README.split(`\`\`\`${language}\n`)[1].split('```')[0];
const exampleWith = (files) => scratchFolder({ ...contentsOf(`${REPOSITORY}/docs/example`), ...files });

test("the README's diff is what add-throws and return-await make of the example", async () => {
  const side = (left: string) => blockOf('diff').replace(new RegExp(`^\\${left}.*\n|^.`, 'gm'), '');
  const header =
    "import { Gateway } from './billing/gateway';\nimport { findInvoice } from './storage/invoices';\n\n";
  const root = exampleWith({ 'src/pay.ts': header + side('+') });
  await cli(root, '--write', '--unsafe', '--only', 'add-throws,return-await');
  expect(contentsOf(root)['src/pay.ts']).toBe(header + side('-'));
});

test("the README's audit is what the command prints", async () => {
  const root = exampleWith({
    'src/server.ts': blockOf('ts'),
    'package.json': { dependencies: { express: '^4.21.2' } },
  });
  expect(`$ npx throws-migrate audit\n${(await cli(root, 'audit')).stdout}`).toBe(blockOf('console'));
});
