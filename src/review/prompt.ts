import type { Key } from 'node:readline';
import { Interrupted } from '../files/interruption.js';
import { count } from '../report/style.js';
import { press, type Exit } from './keys.js';
import { pageOf, type PageContext } from './page.js';
import { help, keyHints, layOut, type Terminal } from './screen.js';
import type { Queue } from './queue.js';

/** Stdout is kept for the report. */
const output = process.stderr;

const HIDE_CURSOR = '\u001b[?25l';

export async function askForTransforms(counts: ReadonlyMap<string, number>): Promise<string[]> {
  if ([...counts.values()].every((amount) => amount === 0)) return [...counts.keys()];
  const { default: inquirer } = await import('inquirer');
  const choices = [...counts].map(([value, amount]) => ({
    name: `${value.padEnd(20)} ${count(amount, 'change')}`,
    value,
    checked: true,
  }));
  const question = {
    type: 'checkbox',
    name: 'chosen',
    message: 'Which transforms do you want to review?',
    choices,
  } as const;
  const answers = await orInterrupted(
    inquirer.createPromptModule({ output, clearPromptOnDone: true })<{ chosen: string[] }>([question]),
  );
  return answers.chosen;
}

/** One prompt serves change after change, so that no key is lost between two of them. */
export async function askAboutChanges(
  queue: Queue,
  firstNotice: string[],
  context: PageContext,
): Promise<Exit> {
  const { createPrompt, useEffect, useKeypress, useMemo, useState } = await import('@inquirer/core');
  const { wrapAnsi } = await import('fast-wrap-ansi');
  const { colors } = context;
  const terminal = (): Terminal => ({
    colors,
    rows: output.rows || 24,
    // Terminals differ on where the cursor goes after the last column.
    columns: (output.columns || 80) - 1,
    wrap: (line, width, options) =>
      wrapAnsi(line, width, { ...options, hard: true, trim: false }).split('\n'),
  });

  const prompt = createPrompt<Exit, object>((_, done) => {
    const [notice, setNotice] = useState(firstNotice);
    const [top, setTop] = useState(0);
    const [showsHelp, setShowsHelp] = useState(false);
    // Each decision brings a new notice, which is what tells that the stage has moved on.
    const item = useMemo(() => queue.current, [notice]);
    const page = useMemo(() => item && pageOf(item, context), [item]);
    // An effect runs after the next change is on screen, so the disk does not hold it up.
    useEffect(() => queue.save(), [notice]);

    const isGroup = item !== undefined && item.changes.length > 1;
    const foot = showsHelp ? help(colors) : [...notice, ...keyHints(isGroup, colors)];
    const screen = page && layOut(page, foot, top, terminal());

    useKeypress((key: Key, readline) => {
      readline.clearLine(0);
      if (!item || !screen || key.ctrl || key.meta) return;
      const distance = scrollDistance(key, screen.linesInView);
      if (distance !== 0) return setTop(screen.top + distance);

      setShowsHelp(!showsHelp && key.sequence === '?');
      const result = press(key.sequence ?? '', queue, item);
      if (!result) return;
      setTop(0);
      if ('exit' in result) done(result.exit);
      else if (queue.current) setNotice([colors.dim(result.notice)]);
      else done('decided');
    });
    return (screen?.text ?? '') + HIDE_CURSOR;
  });
  return orInterrupted(prompt({}, { output, clearPromptOnDone: true }));
}

function scrollDistance({ name = '' }: Key, page: number): number {
  const distances: Record<string, number> = {
    down: 1,
    up: -1,
    space: page,
    pagedown: page,
    b: -page,
    pageup: -page,
  };
  return distances[name] ?? 0;
}

async function orInterrupted<T>(answer: Promise<T>): Promise<T> {
  try {
    return await answer;
  } catch (error) {
    const isExit = error instanceof Error && ['ExitPromptError', 'AbortPromptError'].includes(error.name);
    throw isExit ? new Interrupted() : error;
  }
}
