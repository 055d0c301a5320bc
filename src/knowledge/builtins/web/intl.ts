// `Intl`.

import type { Entry, Table } from '../../entry.js';
import { input, rarely } from '../../failure.js';
import {
  SAFE,
  STRING,
  classes,
  demand,
  localized,
  members,
  merge,
  throws,
  unlessConstant,
} from '../../shorthand.js';

const SERVICES = [
  'Collator',
  'DateTimeFormat',
  'DisplayNames',
  'ListFormat',
  'NumberFormat',
  'PluralRules',
  'RelativeTimeFormat',
  'Segmenter',
] as const;

const OPTIONS_CAN_CONFLICT = new Set(['DateTimeFormat', 'DisplayNames', 'NumberFormat']);

function checksRanges(check: (locales: never, options: never) => unknown): Entry {
  return {
    ...throws(rarely(input('RangeError', 'the locale or an option is not valid'))),
    ...unlessConstant([0, 1], check),
  };
}

const TAKES_LOCALES: Entry = {
  ...throws(input('RangeError', 'the locale is not valid')),
  ...unlessConstant([0], (locales) => Intl.getCanonicalLocales(locales)),
};

function service(name: (typeof SERVICES)[number]): Table {
  const check = (locales: unknown, options: unknown): unknown =>
    Reflect.construct(Intl[name], [locales, options]);
  const construction = OPTIONS_CAN_CONFLICT.has(name) ? localized(0, check) : checksRanges(check);
  return merge(
    classes('Intl.', { [name]: construction }),
    members(`Intl.${name}`, { '.supportedLocalesOf': TAKES_LOCALES, '#resolvedOptions': SAFE }),
  );
}

export const INTL: Table = merge(
  ...SERVICES.map(service),
  classes('Intl.', { Locale: checksRanges((tag, options) => new Intl.Locale(tag, options)) }),
  members('Intl.', { getCanonicalLocales: TAKES_LOCALES, supportedValuesOf: SAFE }),
  members('Intl.Locale#', { 'maximize minimize getWeekInfo': SAFE, toString: STRING }),
  members('Intl.Collator#', { compare: SAFE }),
  members('Intl.DateTimeFormat#', {
    'format formatToParts': {
      ...throws(input('RangeError', 'the date is invalid')),
      ...unlessConstant([0], (time) => demand(time === undefined)),
    },
    'formatRange formatRangeToParts': throws(input('RangeError', 'the date is invalid')),
  }),
  members('Intl.DisplayNames#', { of: throws(input('RangeError', 'the code is not valid')) }),
  members('Intl.ListFormat#', { 'format formatToParts': { iterates: ['0'] } }),
  members('Intl.NumberFormat#', {
    format: STRING,
    formatToParts: SAFE,
    'formatRange formatRangeToParts': throws(rarely(input('RangeError', 'the number is not finite'))),
  }),
  members('Intl.PluralRules#', {
    select: SAFE,
    selectRange: throws(rarely(input('RangeError', 'the number is not finite'))),
  }),
  members('Intl.RelativeTimeFormat#', {
    'format formatToParts': {
      ...throws(rarely(input('RangeError', 'the number is not finite'))),
      ...unlessConstant([0], (value) => demand(Number.isFinite(value))),
    },
  }),
  members('Intl.Segmenter#', { segment: SAFE }),
);
