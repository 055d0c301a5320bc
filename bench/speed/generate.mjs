import fs from 'node:fs';
import path from 'node:path';

const MODULES_PER_FOLDER = 50;
const COMPILER_OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'preserve',
  lib: ['es2022'],
  types: [],
  noEmit: true,
};

function writeProject(folder, sources) {
  const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ['src'] });
  const files = { 'package.json': '{ "private": true }', 'tsconfig.json': tsconfig, ...sources };
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** Each function calls the next, and no return type is written, so the checker has to follow the whole chain too. */
export function writeCallChain(folder, depth) {
  const link = (_, index) => `export function step${index}(n: number) {\n  return step${index + 1}(n);\n}\n`;
  const end = `export function step${depth}(n: number) {\n  if (n < 0) throw new RangeError('negative');\n  return n;\n}\n`;
  return writeProject(folder, { 'src/chain.ts': Array.from({ length: depth }, link).join('') + end });
}

export function writeCycle(folder, size) {
  const link = (_, index) => `export async function turn${index}(n: number): Promise<number> {
  if (n === ${index}) throw new ${['RangeError', 'TypeError', 'SyntaxError'][index % 3]}('stop');
  return n < 0 ? 0 : 1 + (await turn${(index + 1) % size}(n - 1));
}
`;
  return writeProject(folder, { 'src/cycle.ts': Array.from({ length: size }, link).join('') });
}

/** Modules that call down into one another, each with work for all five transforms. */
export function writeLayeredProject(folder, lines) {
  const count = Math.ceil(lines / (moduleText(2).split('\n').length - 1));
  const modules = Array.from({ length: count }, (_, index) => [
    `src/${moduleName(index)}.ts`,
    moduleText(index),
  ]);
  const errors = Array.from({ length: 8 }, (_, index) => `export class Failure${index} extends Error {}\n`);
  return writeProject(folder, { 'src/errors.ts': errors.join(''), ...Object.fromEntries(modules) });
}

const moduleName = (index) => `area${Math.floor(index / MODULES_PER_FOLDER)}/module${index}`;

function moduleText(index) {
  const failure = `Failure${index % 8}`;
  const lower =
    index === 0
      ? 'const loadLower = async (id: string) => ({ id, size: 0 });'
      : `import { load as loadLower } from '../${moduleName(index >> 1)}';`;
  return `import { ${failure} } from '../errors';
${lower}

export type State${index} = 'new' | 'open' | 'closed';

export interface Item${index} {
  id: string;
  size: number;
}

export function parse(text: string): Item${index} {
  const item = JSON.parse(text) as Item${index};
  if (item.size < 0) throw new ${failure}('negative size');
  return item;
}

export function total(items: Item${index}[]): number {
  return items.map((item) => item.size).reduce((sum, size) => sum + size, 0);
}

export function label(state: State${index}): string {
  switch (state) {
    case 'new':
      return 'New';
    case 'open':
      return 'Open';
  }
  return 'Other';
}

export async function load(id: string): Promise<Item${index}> {
  const lower = await loadLower(id);
  return parse(JSON.stringify({ id, size: lower.size + 1 }));
}

async function withRetries<T>(action: () => Promise<T>): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await action();
    } catch (error) {
      if (attempt === 2) throw error;
    }
  }
}

export class Store${index} {
  private readonly items = new Map<string, Item${index}>();

  static get kind(): string {
    return 'store${index}';
  }

  async find(id: string): Promise<Item${index} | undefined> {
    try {
      return this.fetch(id);
    } catch (error) {
      if (error instanceof ${failure}) return undefined;
      throw error;
    }
  }

  async fetch(id: string): Promise<Item${index}> {
    const item = this.items.get(id) ?? (await withRetries(() => load(id)));
    this.items.set(id, item);
    return item;
  }

  describe(): string {
    return \`\${this.items.size} items, \${total([...this.items.values()])} in all\`;
  }
}
`;
}
