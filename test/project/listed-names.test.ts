import { expect, test } from 'vitest';
import { analyze } from '../../src/index.js';
import { scratchFolder } from '../support/project.js';

test('a listed name that no code has gets a notice, with a suggestion', async () => {
  const cwd = scratchFolder({
    'package.json': '{}',
    'a.js': 'export function withRetries() {}\n',
    'other/package.json': '{}',
    'other/b.js': 'export class FarError extends Error {}\n',
  });
  const options = {
    checkedErrors: ['FarError', 'URIError', 'syntaxerror'],
    genericWrappers: ['api.withRetrys'],
  };
  const { notices } = await analyze({ cwd, paths: ['a.js'], options, cache: false });
  expect(notices).toEqual([
    expect.stringMatching(/^"syntaxerror" in checkedErrors .* Did you mean "SyntaxError"\?$/),
    expect.stringMatching(/^"api.withRetrys" in genericWrappers .* Did you mean "withRetries"\?$/),
  ]);
});
