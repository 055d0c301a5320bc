import type { Change } from '../edits/change.js';
import { count } from '../report/style.js';
import type { Item, Queue } from './queue.js';

/** Why a prompt ends. */
export type Exit = 'decided' | 'edit' | 'quit' | 'restart';

export const KEYS = [
  ['y', 'Accept.'],
  ['n', 'Reject, and do not propose it again.'],
  ['s', 'Skip for now. The next run proposes it again.'],
  ['a', "Accept this transform's remaining changes in this file, unsafe too."],
  ['d', "Skip this transform's remaining changes in this file."],
  ['A', "Accept all of this transform's remaining safe changes."],
  ['D', "Skip the rest of this transform's changes that are counted above."],
  ['k', 'Go back: take back the last key.'],
  ['e', 'Edit the change in $EDITOR, then accept it if it compiles.'],
  ['o', 'Open a group, to decide its changes one by one.'],
  ['q', 'Write what was accepted, and quit.'],
  ['↑ ↓', 'Scroll by a line. Space and b scroll by a page.'],
  ['Ctrl-C', 'Quit without writing. The next run resumes here.'],
] as const;

/** Does what a key asks. Returns what to tell the user, or why the prompt must end; nothing for any other key. */
export function press(
  key: string,
  queue: Queue,
  item: Item,
): { notice: string } | { exit: Exit } | undefined {
  const isGroup = item.changes.length > 1;
  switch (key) {
    case 'y':
      return decide(queue, item.changes, 'accept');
    case 'n':
      return decide(queue, item.changes, 'reject');
    case 's':
      return decide(queue, item.changes, 'skip');
    case 'a':
      return decide(queue, queue.restOfFile(item), 'accept');
    case 'd':
      return decide(queue, queue.restOfFile(item), 'skip');
    case 'A':
      return { notice: `Accepted ${count(queue.acceptAllSafe(item).length, 'safe change')}.` };
    case 'D':
      return decide(queue, queue.restOfTransform(item), 'skip');
    case 'k':
      return goBack(queue);
    case 'e':
      return isGroup ? { notice: 'Open the group with o to edit one of its changes.' } : { exit: 'edit' };
    case 'o':
      if (!isGroup) return undefined;
      queue.openGroup();
      return { notice: 'Opened the group. k closes it again.' };
    case 'q':
      return { exit: 'quit' };
    default:
      return undefined;
  }
}

const PAST_TENSE = { accept: 'Accepted', reject: 'Rejected', skip: 'Skipped' };

function decide(queue: Queue, changes: Change[], verdict: keyof typeof PAST_TENSE): { notice: string } {
  queue.decide(changes, verdict);
  return { notice: `${PAST_TENSE[verdict]} ${count(changes.length, 'change')}.` };
}

function goBack(queue: Queue): { notice: string } | { exit: Exit } {
  const result = queue.back();
  if (result === 'earlier-stage') return { exit: 'restart' };
  return { notice: result === 'done' ? 'Went back.' : 'There is nothing to go back to.' };
}
