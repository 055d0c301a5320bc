import path from 'node:path';
import { LOOKED_FOR } from '../../audit/audit.js';
import { isFatal, type AuditEntry, type EntryError } from '../../audit/entry.js';
import type { Place } from '../../files/place.js';
import { groupBy } from '../../maps.js';
import { adviceFor, tasksOf } from '../audit-tasks.js';
import {
  baselineNote,
  caveatsOn,
  census,
  kindOf,
  nameOf,
  NOT_LOOKED_AT,
  STANDING_WORDS,
  standingOf,
  STANDINGS,
  TRIGGER_WORDS,
  verdictOn,
  type EntryStanding,
} from '../audit-words.js';
import type { AuditReport } from '../shapes.js';
import { count } from '../style.js';
import { directoryTree } from './directory-tree.js';
import { bar, tiles, type Tone } from './figures.js';
import { FILTER_BOX, FILTER_SCRIPT } from './filter.js';
import { markup, prose, type Content } from './markup.js';
import { htmlPage, type PageSource } from './page.js';

const TONES: Record<EntryStanding, Tone> = {
  crash: 'bad',
  hang: 'bad',
  framework: 'warn',
  startup: 'info',
  handled: 'good',
  unknown: 'plain',
  incomplete: 'plain',
  clear: 'calm',
};
/** A section after the first starts closed if it is longer than this. */
const OPEN_ENTRIES = 15;
const ERRORS_SHOWN = 5;
const TASKS_SHOWN = 5;
/** Few, so that the worst entries are not far down. */
const DIRECTORY_ROWS = 8;

export function auditPage(report: AuditReport, source: PageSource): string {
  const { entries, ignored } = report;
  const groups = groupBy(entries, standingOf);
  const optedOut = ignored.map((entry) => markup`<li><code>${entry.name}</code> ${placeOf(entry)}</li>`);
  const found = [
    overview(report, groups),
    toDo(entries),
    byDirectory(entries),
    FILTER_BOX,
    [...groups].map(([standing, group], at) => sectionOf(standing, group, at === 0)),
  ];
  return htmlPage(report, source, {
    title: 'Error audit',
    verdict: verdictOn(entries, !!report.baseline),
    body: [
      entries.length > 0 ? found : lookedFor(),
      ignored.length > 0 &&
        markup`<details><summary>Comments opt out ${count(ignored.length, 'entry', 'entries')}</summary><ul>${optedOut}</ul></details>`,
    ],
    script: entries.length > 0 ? FILTER_SCRIPT : undefined,
  });
}

function lookedFor(): Content {
  const kinds = LOOKED_FOR.map((kind) => markup`<li>${kind}</li>`);
  return markup`<section class="card note"><p>The audit looked for:</p><ul>${kinds}</ul><p>${NOT_LOOKED_AT}</p></section>`;
}

function overview(
  { entries, baseline }: AuditReport,
  groups: ReadonlyMap<EntryStanding, readonly AuditEntry[]>,
): Content {
  const figures = STANDINGS.map((standing) => ({
    tone: groups.has(standing) ? TONES[standing] : ('plain' as const),
    figure: groups.get(standing)?.length ?? 0,
    label: STANDING_WORDS[standing].title,
    target: groups.has(standing) ? standing : undefined,
  }));
  return markup`<section>
    ${tiles(figures)}
    <p class="muted">An entry is where the platform or a framework calls into the project. Here are ${census(entries)}, each counted by its worst error. ${caveatsOn(entries).join(' ')} ${baselineNote({ baseline })}</p>
  </section>`;
}

function toDo(entries: readonly AuditEntry[]): Content {
  const items = tasksOf(entries).map((task) => {
    const { affected, cause, effect } = task;
    const { outcome, trigger } = affected[0].error;
    const rows = affected.map(
      ({ entry, error }) => markup`<li><code>${entry.name}</code> ${placeOf(error.origin, 'from ')}</li>`,
    );
    return markup`<details class="error ${TONES[outcome]}">
      <summary><span class="badge">${outcome}</span> <span>${prose(cause)}</span> <small>${effect}, ${TRIGGER_WORDS[trigger]}</small></summary>
      <div class="trace"><p>${adviceFor(task).map((advice) => markup`${prose(advice)} `)}</p><ul>${rows}</ul></div>
    </details>`;
  });
  const rest = items.slice(TASKS_SHOWN);
  return (
    items.length > 0 &&
    markup`<section class="card tasks"><header><h2>To do</h2></header>${items.slice(0, TASKS_SHOWN)}
      ${rest.length > 0 && markup`<details class="more"><summary>${count(rest.length, 'more cause')}</summary>${rest}</details>`}
    </section>`
  );
}

function byDirectory(entries: readonly AuditEntry[]): Content {
  const directoryOf = ({ file }: AuditEntry): string => path.posix.dirname(file);
  if (new Set(entries.map(directoryOf)).size < 2) return false;
  const amountsOf = (some: readonly AuditEntry[]): number[] => {
    const groups = groupBy(some, standingOf);
    return STANDINGS.map((standing) => groups.get(standing)?.length ?? 0);
  };
  const tree = directoryTree(entries, {
    headings: ['Directory', 'Entries', 'Crash', 'Complete'],
    openRows: DIRECTORY_ROWS,
    directoryOf,
    rankOf: amountsOf,
    cellsOf(some) {
      const amounts = amountsOf(some);
      const complete = some.filter((entry) => entry.complete).length;
      const outcomes = STANDINGS.map((label, at) => ({ tone: TONES[label], amount: amounts[at]!, label }));
      const known = bar([
        { tone: 'firm', amount: complete, label: 'complete' },
        { tone: 'plain', amount: some.length - complete, label: 'incomplete' },
      ]);
      return [
        markup`${bar(outcomes)} <small>${some.length}</small>`,
        amounts[0]
          ? markup`<span class="badge bad">${amounts[0]}</span>`
          : markup`<span class="muted">0</span>`,
        markup`${known} <small>${complete}/${some.length}</small>`,
      ];
    },
  });
  return markup`<section class="brief">${tree}</section>`;
}

function sectionOf(standing: EntryStanding, group: readonly AuditEntry[], isFirst: boolean): Content {
  const { title, meaning } = STANDING_WORDS[standing];
  const isOpen = isFirst || group.length <= OPEN_ENTRIES;
  // A link to something inside a closed section opens it.
  return markup`<details class="group"${isOpen && markup` open`}>
    <summary><h2>${title} <span class="badge ${TONES[standing]}">${group.length}</span></h2> <span class="muted">${meaning}</span></summary>
    <div id="${standing}">${group.map(entryCard)}</div>
  </details>`;
}

function entryCard(entry: AuditEntry): Content {
  const rows = entry.errors.map(errorRow);
  const crashes = entry.errors.filter(isFatal).length;
  const shown = Math.max(crashes, rows.length > ERRORS_SHOWN + 1 ? ERRORS_SHOWN : rows.length);
  const rest = rows.slice(shown);
  return markup`<article class="entry card ${TONES[standingOf(entry)]}">
    <header><h3>${entry.name}</h3> <small>${kindOf(entry)}</small> ${placeOf(entry)}</header>
    ${rows.slice(0, shown)}
    ${rest.length > 0 && markup`<details class="more"><summary>${count(rest.length, 'more error')}</summary>${rest}</details>`}
    ${!entry.complete && incompleteRow(entry)}
  </article>`;
}

function errorRow(error: EntryError): Content {
  const { outcome, origin, why, remedy, chain, reasons } = error;
  return markup`<details class="error ${TONES[outcome]}">
    <summary><span class="badge">${outcome}</span> <code>${nameOf(error)}</code> ${reasons[0] && markup`<small>${prose(reasons[0])}</small>`} ${placeOf(origin, 'from ')}</summary>
    <div class="trace">
      <p>${prose(why)}${remedy && markup` <b>${prose(remedy)}</b>`}</p>
      <ol>${chain.map(stepOf)}</ol>
    </div>
  </details>`;
}

function incompleteRow({ unknownCalls }: AuditEntry): Content {
  return markup`<details class="error plain">
    <summary><span class="badge">incomplete</span> <small>may raise errors that are not listed</small></summary>
    <div class="trace">
      <p>Not every call could be followed. The <code>externals</code> option can say what one throws.</p>
      <ul>${unknownCalls.map(stepOf)}</ul>
    </div>
  </details>`;
}

function stepOf(step: Place & { text: string }): Content {
  return markup`<li><span>${prose(step.text)}</span> ${placeOf(step)}</li>`;
}

function placeOf({ file, line }: Place, lead = ''): Content {
  return markup`<code class="place">${lead}${file}:${String(line)}</code>`;
}
