import fs from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { migrate } from '../../src/index.js';
import { scratchFolder } from '../support/project.js';

const TSCONFIG = '{\n  // café\n  "compilerOptions": { "strict": true, "lib": ["es2022"] }\n}\n';
const SOURCE = `export async function pay(state: 'dû' | 'payé') {
  switch (state) {
    case 'dû':
      throw new RangeError('Déjà réglé');
  }
}

export async function retry() {
  await pay('dû');
}
`;

async function migrated(save: (text: string) => Buffer) {
  const cwd = scratchFolder({ 'tsconfig.json': save(TSCONFIG), 'pay.ts': save(SOURCE) });
  await migrate({ cwd, write: true });
  return fs.readFileSync(`${cwd}/pay.ts`);
}

const FORMS: Record<string, (text: string) => Buffer> = {
  'a BOM': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  tabs: (text) => Buffer.from(text.replaceAll('  ', '\t')),
  'UTF-16 LE and CRLF': (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
  'UTF-16 BE': (text) => iconv.encode(text, 'utf16be', { addBOM: true }),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

test.each(Object.entries(FORMS))(
  "a file with %s gets a clean file's result, in its own form",
  async (_name, save) => {
    const clean = (await migrated(Buffer.from)).toString();
    expect(clean).toContain("case 'payé':");
    expect(clean).toContain('Déjà réglé');
    expect(await migrated(save)).toEqual(save(clean));
  },
);
