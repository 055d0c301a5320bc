import { createHash } from 'node:crypto';
import type { Report } from '../shapes.js';
import { count } from '../style.js';
import { Markup, markup, prose, type Content } from './markup.js';
import { STYLES } from './styles.js';

/** What a page says about where it comes from. It has no date, so that the same code gives the same page. */
export interface PageSource {
  /** The name in package.json. */
  project: string | undefined;
  paths: readonly string[];
  version: string;
}

export interface PageParts {
  title: string;
  /** The one sentence that a reader should take away. */
  verdict: Content;
  body: Content;
  /** Only ever an extra: the page reads without it. */
  script?: string;
}

/** A whole document that loads nothing, and whose policy lets no script run but its own. */
export function htmlPage(report: Report, source: PageSource, parts: PageParts): string {
  const { title, verdict, body, script } = parts;
  const subject = [source.project ?? [], source.paths].flat().join(' · ');
  const scripts = script ? `'sha256-${createHash('sha256').update(script).digest('base64')}'` : "'none'";
  const page = markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src ${scripts}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title}${subject && ` · ${subject}`}</title>
      <style>${new Markup(STYLES)}</style>
    </head>
    <body>
      <header>
        <p class="subject">${title}${subject && markup` · <b>${subject}</b>`}</p>
        <h1>${verdict}</h1>
      </header>
      <main>${gaps(report)}${body}</main>
      <footer>Made by throws-migrate ${source.version} from the source, without running it.</footer>
      ${script && markup`<script>${new Markup(script)}</script>`}
    </body>
    </html>`;
  return `${page.source}\n`;
}

/** Whoever is sent the page does not see what the command said on stderr. */
function gaps({ notices, skipped, bugs = [] }: Report): Content {
  const unread = [
    ...bugs.map(({ file }) => ({ file, reason: 'a bug in throws-migrate' })),
    ...skipped.filter(({ transform }) => transform === null),
  ];
  if (notices.length + unread.length === 0) return false;
  const files = unread.map(({ file, reason }) => markup`<li><code>${file}</code>: ${reason}</li>`);
  return markup`<aside>
    ${notices.map((notice) => markup`<p>${prose(notice)}</p>`)}
    ${unread.length > 0 && markup`<details><summary>${count(unread.length, 'file')} left out</summary><ul>${files}</ul></details>`}
  </aside>`;
}
