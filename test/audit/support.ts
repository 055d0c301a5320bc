import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../src/config/options.js';
import { AuditedAnalysis } from '../../src/migration/audited-analysis.js';
import { analysed, FAULTS } from '../support/inference.js';
import { snapshotOf } from '../support/project.js';

export function entriesOf(files, dependencies = {}, options = {}) {
  const snapshot = snapshotOf(
    { 'faults.ts': FAULTS, 'package.json': JSON.stringify({ dependencies }), ...files },
    { experimentalDecorators: true },
  );
  const analysis = new AuditedAnalysis(snapshot, { ...DEFAULT_OPTIONS, ...options });
  return snapshot.sources.flatMap((file) => analysis.entriesIn(file));
}

/** `{ 'GET /a': 'Jam crash' }` */
export function outcomes(files, dependencies = {}, options = {}) {
  const entries = entriesOf(files, dependencies, options).filter(({ kind }) => kind !== 'module');
  return Object.fromEntries(
    entries.map(({ name, errors }) => [
      name,
      errors.map(({ error, outcome }) => `${error} ${outcome}`).join(', '),
    ]),
  );
}

export function findings(code, setting = {}) {
  const { analysis, source } = analysed(code, {
    ...setting,
    options: { unsafeCalls: 'off', ...setting.options },
  });
  return analysis.findingsIn([source]);
}

/** One test for each row: the rule is raised on the lines that end in `// !`, and no rule on any other. */
export function marks(rule, rows, setting = {}) {
  test.each(rows)('%s', (_, code, files = {}) => {
    const marked = code.split('\n').flatMap((line, at) => (line.endsWith('// !') ? `${rule} ${at + 1}` : []));
    const found = findings(code, { ...setting, files: { ...setting.files, ...files } });
    expect(found.map((each) => `${each.rule} ${each.line}`)).toEqual(marked);
  });
}
