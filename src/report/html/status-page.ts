import type { DirectoryStatus } from '../../inspect/status.js';
import type { StatusReport } from '../json.js';
import { nextStep } from '../next-directory.js';
import { count } from '../style.js';
import { directoryTree } from './directory-tree.js';
import { bar, percentage, tiles } from './figures.js';
import { markup, type Content } from './markup.js';
import { htmlPage, type PageSource } from './page.js';

type Totals = Omit<DirectoryStatus, 'directory' | 'waitsFor'>;

export function statusPage(report: StatusReport, source: PageSource): string {
  const { directories, next } = report;
  const totals = totalsOf(directories);
  const step = nextStep(report);
  const tree = directoryTree(directories, {
    headings: ['Directory', 'Files done', 'Pending', 'Complete functions'],
    openRows: 50,
    directoryOf: ({ directory }) => directory,
    cellsOf: (rows) => cellsOf(totalsOf(rows)),
    noteOf: ([row]) => row?.directory === next && markup` <span class="badge info">next</span>`,
  });
  const suggestion =
    step &&
    markup`<section class="card note">
      <p>Next is <b>${step.directory}</b>: ${step.reason}.</p>
      <pre>${step.command}</pre>
    </section>`;
  return htmlPage(report, source, {
    title: 'Migration status',
    verdict: verdictOn(totals),
    body: directories.length > 0 && [
      overview(directories, totals),
      suggestion,
      markup`<section><h2>By directory</h2>${tree}</section>`,
    ],
  });
}

function verdictOn({ files, filesDone }: Totals): string {
  if (files === 0) return 'There are no files to migrate.';
  if (filesDone === files) return 'Every file is migrated.';
  return `${filesDone.toLocaleString('en-US')} of ${count(files, 'file')} ${filesDone === 1 ? 'is' : 'are'} done.`;
}

function overview(directories: readonly DirectoryStatus[], totals: Totals): Content {
  const { files, filesDone, functions, complete, pending } = totals;
  const done = directories.filter((row) => row.pending === 0).length;
  return tiles([
    {
      tone: 'good',
      figure: percentage(filesDone, files),
      label: 'of files done',
      detail: `${done.toLocaleString('en-US')} of ${count(directories.length, 'directory', 'directories')} with nothing left to change`,
    },
    {
      tone: pending > 0 ? 'warn' : 'plain',
      figure: pending,
      label: pending === 1 ? 'change pending' : 'changes pending',
      detail: 'Neither applied nor rejected',
    },
    {
      tone: 'info',
      figure: percentage(complete, functions),
      label: 'of functions complete',
      detail: `${complete.toLocaleString('en-US')} of ${count(functions, 'function')} with every call resolved`,
    },
  ]);
}

function cellsOf({ files, filesDone, functions, complete, pending }: Totals): Content[] {
  const progress = bar([
    { tone: 'good', amount: filesDone, label: 'done' },
    { tone: 'plain', amount: files - filesDone, label: 'to do' },
  ]);
  const known = bar([
    { tone: 'info', amount: complete, label: 'complete' },
    { tone: 'plain', amount: functions - complete, label: 'incomplete' },
  ]);
  return [
    markup`${progress} <small>${filesDone}/${files}</small>`,
    pending === 0 ? markup`<span class="badge good">done</span>` : pending,
    markup`${known} <small>${complete}/${functions}</small>`,
  ];
}

function totalsOf(rows: readonly DirectoryStatus[]): Totals {
  const sum = (key: keyof Totals): number => rows.reduce((total, row) => total + row[key], 0);
  return {
    files: sum('files'),
    filesDone: sum('filesDone'),
    functions: sum('functions'),
    complete: sum('complete'),
    pending: sum('pending'),
  };
}
