import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { REPOSITORY } from './project.js';
import { migrate, type Stages, type Texts } from './transform.js';

interface Block {
  line: number;
  language: string;
  role: string;
  /** The rest of the opening line. */
  detail: string;
  code: string;
}

const FENCE = /^```([cm]?[jt]sx?)(?: (\w+))?(?: (.*))?\n([^]*?)^```$/gm;

/**
 * Runs the examples of `docs/transforms/NAME.md`. The word after a block's language is its role:
 *
 * - `before`, then `after`: accepting every change turns the one into the other.
 * - `skipped`: nothing changes, and a reason is given. `unchanged`: nothing changes.
 * - `file NAME`: another file in the project of the next example.
 *
 * Options may follow the role as JSON: `ts before {"returnAwait":"always"}`. Blocks without a role are not run.
 */
export function testDocExamples(stages: Stages, everyProject: Texts = {}): void {
  const page = `docs/transforms/${[stages].flat()[0]?.name}.md`;
  const blocks = readBlocks(fs.readFileSync(path.join(REPOSITORY, page), 'utf8'));

  describe(page, () => {
    let others: Texts = {};
    for (const [index, block] of blocks.entries()) {
      if (block.role === 'file') others[block.detail] = block.code;
      if (block.role === 'file' || (block.role === 'after' && blocks[index - 1]?.role === 'before')) continue;
      const files = { [`example.${block.language}`]: block.code, ...others, ...everyProject };
      others = {};
      test(`line ${block.line}`, () => checkExample(stages, files, block, blocks[index + 1]));
    }
  });
}

function checkExample(stages: Stages, files: Texts, block: Block, next: Block | undefined): void {
  expect(['before', 'skipped', 'unchanged']).toContain(block.role);
  const { text, skipped } = migrate(stages, files, { options: JSON.parse(block.detail || '{}') });
  if (block.role === 'before')
    expect({ role: 'after', code: text }).toEqual({ role: next?.role, code: next?.code });
  else expect(text).toBe(block.code);
  if (block.role === 'skipped') expect(skipped).not.toEqual([]);
}

function readBlocks(page: string): Block[] {
  const markdown = page.replaceAll('\r\n', '\n');
  return [...markdown.matchAll(FENCE)].flatMap((match) => {
    const [, language = '', role, detail = '', code = ''] = match;
    return role
      ? [{ line: markdown.slice(0, match.index).split('\n').length, language, role, detail, code }]
      : [];
  });
}
