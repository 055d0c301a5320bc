import { describe, expect, test } from 'vitest';
import { cli } from '../../support/cli.js';
import { packageOf } from '../../support/migration.js';
import { load, wrap } from './support.js';

const UNHANDLED = { options: { awaitScope: 'unhandled' } } as const;
const inFunction = (body: string) =>
  `export async function f(p: Promise<number>, ok: boolean) {\n  ${body}\n}\n`;

describe('awaitScope: unhandled', () => {
  test.each([
    ['await p;', 1],
    ['try { await p; } catch {}', 0],
    ['try { await p; } finally {}', 1],
    ['try { try { await p; } finally {} } catch {}', 0],
    ['try {} catch { await p; }', 1],
    ['try {} finally { await p; }', 0],
    ['try { return async () => { await p; }; } catch {}', 1],
    ['return ok && (await p);', 0],
    ['return (await p) && (await p);', 1],
    ['return { a: await p, b: await p };', 0],
    ['for await (const each of [p]) void each;', 0],
  ])('`%s` gets %i wraps', (body, wraps) => {
    const { changes, skipped, text } = wrap(inFunction(body), UNHANDLED);
    expect([changes.length, skipped]).toEqual([wraps, []]);
    expect(text).not.toContain('unwrap');
  });

  test('the summary counts what is left, and names the option', async () => {
    const root = packageOf({ 'a.ts': inFunction('try { await p; } catch {}\n  return ok && (await p);') });
    expect((await cli(root)).stdout).toMatch(/Left 2 awaits unwrapped[^]*--await-scope rejecting/);
    expect((await cli(root, '--await-scope', 'rejecting')).stdout).not.toContain('unwrapped');
  });

  test.each(['ts', 'js'])(
    'a shared helper in .%s gets `unwrap` only when a later run needs it',
    async (extension) => {
      const main =
        'export async function f(p = Promise.resolve(1)) {\n  await p;\n  return p && (await p);\n}\n';
      const first = wrap(
        { [`main.${extension}`]: main, [`index.${extension}`]: "import './main.js';" },
        UNHANDLED,
      ).files;
      expect(first[`awaitable.${extension}`]).not.toContain('unwrap');

      const { files, text } = wrap(first, { compilerOptions: { checkJs: true } });
      expect(files[`awaitable.${extension}`]).toBe(first[`awaitable.${extension}`]);
      expect(text).toContain("import { unwrap } from './unwrap.js';");
      expect(await load(files, 'main').f()).toBe(1);
    },
  );
});
