import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, scratchFolder } from './support/project.js';

test('the demo shows all five transforms at work on a copy of the example', () => {
  const env = { ...process.env, TMPDIR: scratchFolder(), NO_COLOR: '1' };
  const output = execFileSync(process.execPath, [path.join(REPOSITORY, 'docs/demo.mjs')], {
    env,
    encoding: 'utf8',
  });

  expect(output).toContain('+ * @throws {NotFoundError} No such invoice');
  expect(output).toContain('await awaitable(findInvoice(id));');
  expect(output).toContain("+    case 'refunded':");
  expect(output).toContain('+  static readonly limitInCents = 500_000;');
  expect(output).toContain('+  return hasInvoice(id)');
  expect(
    fs.readFileSync(path.join(REPOSITORY, 'docs/example/src/storage/invoices.ts'), 'utf8'),
  ).not.toContain('@throws');
});
