import { expect, test } from 'vitest';
import type { Change } from '../../src/edits/change.js';
import { applyOptOuts } from '../../src/migration/opt-outs.js';

const RULE = '@typescript-eslint/return-await';

/** Proposes a return-await change on every line that calls `f`. */
function optOut(text: string) {
  const changes = text.split('\n').flatMap((code, index): Change[] => {
    const place = { file: 'a.tsx', line: index + 1 };
    return code.includes('f()')
      ? [{ ...place, transform: 'return-await', edits: [], safe: true, message: '', anchor: '' }]
      : [];
  });
  return applyOptOuts({ path: 'a.tsx', text }, { changes, skipped: [], findings: [] });
}

test.each([
  ['// throws-migrate-ignore\nf();\nf();', [3]],
  ['f(); // throws-migrate-ignore\nf();', [2]],
  ['// throws-migrate-ignore fill-switch, return-await -- on purpose\nf();', []],
  ['// throws-migrate-ignore fill-switch -- not return-await\nf();', [2]],
  ['// throws-migrate-ignore return-awiat\nf();', []],
  ['// throws-migrate-ignore\n/** Doc. */\nexport function g() {\n  f();\n}\nf();', [6]],
  ['/**\n * Doc.\n * throws-migrate-ignore\n */\nf();\nf();', [6]],
  ['<a>\n{/* throws-migrate-ignore */}\n<b c={f()} />\n{f()}</a>', [4]],
  ['f();\n// throws-migrate-ignore-file\nf();', []],
  ['// throws-migrate-ignore-file add-throws\nf();', [2]],
  ['"// throws-migrate-ignore-file";\nf();', [2]],
  ['// Use throws-migrate-ignore to opt out.\nf();', [2]],
  [`// eslint-disable-next-line no-undef, ${RULE} -- why\nf();\nf();`, [3]],
  ['// eslint-disable-next-line no-undef\nf();', [2]],
  ['// eslint-disable-next-line -- why\nf();', []],
  [`f(); // eslint-disable-line ${RULE}\nf();`, [2]],
  [
    `f();\n/* eslint-disable ${RULE} */\nf();\n/* eslint-enable no-undef */\nf();\n/* eslint-enable */\nf();`,
    [1, 7],
  ],
  [`/* eslint-disable */\nf();\n/* eslint-enable ${RULE} */\nf();`, [4]],
  ['// eslint-disable\nf();', [2]],
  [`f();\n/* eslint ${RULE}: "off" */`, []],
  [`/* eslint ${RULE}: "error", no-undef: 0 */\nf();`, [2]],
])('%j leaves changes on lines %j', (text, lines) => {
  expect(optOut(text).changes.map((change) => change.line)).toEqual(lines);
});

test('an opted-out change is listed as skipped', () => {
  expect(optOut('f(); // throws-migrate-ignore').skipped).toEqual([
    {
      transform: 'return-await',
      file: 'a.tsx',
      line: 1,
      reason: 'Opted out by the throws-migrate-ignore comment.',
    },
  ]);
});

test('findings go with their transform', () => {
  const findings = ['redundant-default', 'unsafe-call'].map((rule) => ({
    rule,
    file: 'a.ts',
    line: 2,
    severity: 'warn' as const,
    message: '',
  }));
  const source = { path: 'a.ts', text: '// throws-migrate-ignore fill-switch\nf();' };
  expect(applyOptOuts(source, { changes: [], skipped: [], findings }).findings).toEqual([findings[1]]);
});
