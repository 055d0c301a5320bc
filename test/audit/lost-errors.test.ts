import { describe, expect, test } from 'vitest';
import { marks, outcomes } from './support.js';

describe('lost-error', () =>
  marks('lost-error', [
    [
      'an error that is replaced',
      `class Refused extends Error { status = 400; }
      class Wrapped extends Error { constructor(message: string, readonly inner: unknown) { super(message); } }
      export async function f(n: number) {
        try { jam(n); } catch { throw new Leak('No'); } // !
        try { jam(n); } catch (error) { throw new Leak(\`No: \${(error as Error).message}\`); } // !
        await jamLater(n).catch(() => { throw new Leak('No'); }); // !
        try { jam(n); } catch (cause) { throw new Leak('No', { cause }); }
        try { jam(n); } catch (error) { throw new Wrapped('No', error); }
        try { jam(n); } catch (error) { console.error(error); throw new Leak('No'); }
        try { jam(n); } catch (error) { if (error instanceof Jam) throw new Leak('No'); throw error; }
        try { jam(n); } catch { throw new Refused('No'); }
        try { n.toString(); } catch { throw new Leak('No'); }
      }`,
    ],
    [
      'a jump out of finally',
      `export function f(rows: number[]) {
        for (const row of rows) try { jam(row); } finally { continue; } // !
        try { jam(rows); } finally { for (const row of rows) if (row) break; rows.map(() => { return 1; }); }
        try { jam(rows); } catch { rows.pop(); } finally { if (rows.length) return 0; }
        try { jam(rows); } finally { return 1; } // !
      }`,
    ],
    [
      "Next.js's signals",
      `import { notFound, redirect, unstable_rethrow } from 'next/navigation';
      function requireUser(n: number) { if (!n) redirect('/login'); }
      export function f(n: number) {
        try { notFound(); } catch { return 0; } // !
        try { requireUser(n); } catch (error) { console.error(error); } // !
        try { redirect('/'); } catch (error) { unstable_rethrow(error); }
        try { redirect('/'); } catch (error) { console.error(error); throw error; }
        try { jam(n); } catch { redirect('/'); }
      }`,
    ],
    [
      "TanStack Router's signals",
      `import { isNotFound, notFound, redirect } from '@tanstack/react-router';
      export function f() {
        try { throw redirect({ to: '/' }); } catch { mystery(); } // !
        try { throw notFound(); } catch (error) { if (isNotFound(error)) throw error; }
        try { return redirect({ to: '/' }); } catch { return 0; }
      }`,
    ],
  ]));

describe('failing-handler', () => {
  marks(
    'failing-handler',
    [
      [
        'a member that an arriving class lacks',
        `class Refused extends Error { response = { status: 400 }; }
        function ask(n) { if (n) throw new Refused(); } function both(n) { ask(n); jam(n); }
        export function f(n) {
          try { both(n); } catch (error) { mystery(error.response.status); } // !
          try { both(n); } catch (error) { const { status } = error.response; } // !
          try { ask(n); } catch (error) { mystery(error.response.status); }
          try { both(n); } catch (error) { mystery(error.response?.status, error.message.length); }
          try { both(n); } catch (error) { if (error.response) mystery(error.response.status); }
          try { both(n); } catch (error) { if (!error.response) return; mystery(error.response.status); }
          try { both(n); } catch (error) { mystery(error instanceof Refused && error.response.status); }
          try { mystery(); } catch (error) { mystery(error.response.status); }
        }`,
      ],
      [
        'a second answer',
        `export function missing(req, res) { if (!req.id) res.sendStatus(400);
          res.json(1); } // !
        export function caught(req, res) { try { jam(req); } catch { res.status(500).end(); }
          return res.json(1); } // !
        export async function chained(req, res) { await jamLater(req).catch(() => res.sendStatus(500));
          res.send('a'); } // !
        export function returned(req, res) { if (!req.id) return res.sendStatus(400); res.json(1); }
        export function either(req, res) { if (req.id) res.json(1); else res.json(2); }
        export function opposite(req, res) { if (req.id) res.json(1); if (!req.id) res.json(2); }
        export function noticed(req, res) { if (req.id) res.json(1); if (res.headersSent) return; res.json(2); }
        export function ended(req, res) { res.json(1); res.end(); }
        export const read = (res) => { res.json(); res.json(); };`,
      ],
    ],
    { file: 'main.js' },
  );

  test('its error travels to the entry like any other', () => {
    const app = `import express from 'express'; import { jamLater } from './faults';
      async function load(id) { try { await jamLater(id); } catch (error) { return error.response.status; } }
      const forward = (handler) => (req, res, next) => handler(req, res).catch(next);
      express().get('/bare', async (req, res) => res.json(await load(req.url)))
        .get('/wrapped', forward(async (req, res) => res.json(await load(req.url))))
        .get('/caught', async (req, res) => { try { await load(req.url); } catch {} });`;
    expect(outcomes({ 'app.js': app }, { express: '4' })).toEqual({
      'GET /bare': 'TypeError crash',
      'GET /wrapped': 'TypeError framework',
      'GET /caught': '',
    });
  });
});
