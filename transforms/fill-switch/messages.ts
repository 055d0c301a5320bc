import type { Omission } from './facts/labels.js';
import type { SwitchFacts } from './facts/switches.js';
import type { Options } from '../../src/config/options.js';
import type { Change } from '../../src/edits/change.js';
import { toOneLine } from '../../src/edits/escape.js';

const CAUSES: Record<Omission['cause'], string> = {
  branded: 'a label cannot have a branded type',
  aliased: 'another case already takes the same value',
  unnamed: 'no name in scope, and no import, is sure to give the value at run time',
  dynamic: 'the existing labels are not all constants, so what they match is not known',
};

const MAX_LISTED = 5;

export function describeOmission({ cause, members }: Omission): string {
  return `No case for ${list(members)}: ${CAUSES[cause]}.`;
}

export function describeChange(
  labels: string[],
  facts: SwitchFacts,
  options: Options,
): Pick<Change, 'safe' | 'message'> {
  const additions = [
    ...(labels.length > 0 ? [`${labels.length === 1 ? 'a case' : 'cases'} for ${list(labels)}`] : []),
    ...(facts.addsDefault ? ['a default'] : []),
  ];
  const loaded = new Set(facts.labels.flatMap((label) => ('path' in label ? (label.loads ?? []) : [])));
  const throws = options.switchBody === 'throw';
  const sentences = [
    `Add ${additions.join(', and ')}.`,
    throws ? 'Values that reach them will now throw.' : 'Every value goes where it went before.',
    ...[...loaded].map(
      (specifier) => `This file will now load ${toOneLine(specifier)}, which may have side effects.`,
    ),
  ];
  return { safe: !throws && loaded.size === 0, message: sentences.join(' ') };
}

function list(members: string[]): string {
  const listed = members.slice(0, MAX_LISTED).map(toOneLine).join(', ');
  return members.length > MAX_LISTED ? `${listed} and ${members.length - MAX_LISTED} more` : listed;
}
