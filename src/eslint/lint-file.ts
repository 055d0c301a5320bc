import path from 'node:path';
import { loadConfig } from '../config/load.js';
import type { Options } from '../config/options.js';
import { applyEdits, toNewOffset } from '../edits/apply.js';
import { indexLines, lineEndAt } from '../edits/lines.js';
import { isFolder, realPath } from '../files/disk.js';
import { absolute, ancestors, isSource, isWithin } from '../files/paths.js';
import { setRecent } from '../maps.js';
import { findProjectRoot } from '../project/root.js';
import { messagesOn, type LintMessage, type Topic } from './lint-messages.js';
import { LiveProject } from './live-project.js';

/** An editor may move between a few projects or sets of options. Any more are loaded again when needed. */
const PROJECTS_KEPT = 3;

export type MessagesByTopic = ReadonlyMap<Topic, readonly LintMessage[]>;

/** Most recently used last. */
const projects = new Map<string, LiveProject>();
let latest: { question: string; project: LiveProject; text: string; messages: MessagesByTopic } | undefined;

/** What there is to say about a file with this text, on the topics that the enabled rules need. */
export function lintFile(
  name: string,
  text: string,
  topics: readonly Topic[],
  options: Partial<Options>,
): MessagesByTopic {
  const file = realPath(absolute(name));
  const folder = ancestors(path.dirname(file)).find(isFolder) ?? file;
  // A block of Markdown comes as `README.md/0.js`, and is no source of the project.
  if (!isSource(file) || /\.mdx?\//.test(file.slice(folder.length))) return new Map();
  const project = projectFor(folder, options);
  project.refresh();

  const question = JSON.stringify([file, topics, project.version]);
  const known =
    latest?.project === project && latest.question === question ? carriedOver(latest, text) : undefined;
  const messages =
    known ??
    project.withSource(
      file,
      text,
      (source) => new Map(topics.map((topic) => [topic, messagesOn(topic, source)])),
    ) ??
    new Map();
  latest = { question, project, text, messages };
  return messages;
}

/** The project as a run beside the nearest config would see it. */
function projectFor(folder: string, options: Partial<Options>): LiveProject {
  const root = findProjectRoot(folder);
  const { folder: configured = root } = loadConfig({ cwd: folder });
  const home = isWithin(root, configured) ? configured : root;
  const key = JSON.stringify([home, options]);
  const project = projects.get(key) ?? new LiveProject(home, options);
  setRecent(projects, key, project, PROJECTS_KEPT);
  return project;
}

/**
 * `--fix` lints each file again once it is fixed. Tags that were only added change no answer, so the other messages
 * just move down, which saves a new checker for each file.
 */
function carriedOver(
  earlier: { text: string; messages: MessagesByTopic },
  text: string,
): MessagesByTopic | undefined {
  if (earlier.text === text) return earlier.messages;
  const tags = earlier.messages.get('tags') ?? [];
  const others = [...earlier.messages].filter(([topic]) => topic !== 'tags');
  const edits = tags.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.start - b.start);
  const onlyAdds = edits.length === tags.length && edits.every(({ start, end }) => start === end);
  const canMove = ({ fix, suggestion, text: words }: LintMessage): boolean =>
    !fix && !suggestion && !/\bline \d|:\d/.test(words);
  if (!onlyAdds || !others.every(([, messages]) => messages.every(canMove))) return undefined;
  if (applyEdits(earlier.text, edits) !== text) return undefined;

  const [before, after] = [indexLines(earlier.text), indexLines(text)];
  const endOf = (line: number): number => lineEndAt(earlier.text, before.startOf(line));
  const moved = (message: LintMessage): LintMessage => ({
    ...message,
    line: after.lineAt(toNewOffset(edits, endOf(message.line))),
  });
  return new Map(others.map(([topic, messages]) => [topic, messages.map(moved)]));
}
