import { pathToFileURL } from 'node:url';
import { TRANSFORMS } from '../migration/transform-list.js';
import type { Problem } from './problems.js';

const RULE_SUMMARIES: Record<string, string> = {
  ...Object.fromEntries(Object.entries(TRANSFORMS).map(([name, { summary }]) => [name, summary])),
  'unsafe-call': 'The errors of a call are unknown.',
  'floating-rejection': 'A promise that can reject is dropped.',
  'unproven-never': 'A never tag is trusted over unknown calls.',
  'uncaught-error': 'An error from a call is not caught.',
  'plain-error': 'A plain Error is thrown or declared.',
  'dropped-change': 'A change did not pass the type check.',
  'skipped-file': 'A file could not be analysed.',
};

/** A SARIF 2.1.0 log. The problems' paths are relative to `base`. */
export function sarifLog(problems: readonly Problem[], base: string, version: string): object {
  const ruleIds = [...new Set(problems.map(({ rule }) => rule))].sort();
  const rules = ruleIds.map((id) => ({ id, shortDescription: { text: RULE_SUMMARIES[id] ?? id } }));
  const results = problems.map(({ rule, level, message, file, line }) => {
    const artifactLocation = { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' };
    return {
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level,
      message: { text: asText(message) },
      locations: [{ physicalLocation: { artifactLocation, region: { startLine: line } } }],
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'throws-migrate', version, rules } },
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${base}/`).href } },
        results,
      },
    ],
  };
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. */
function asText(message: string): string {
  return message.replace(/\{\d+\}/g, '{$&}').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}
