import { addDays, formatDistance, interval, parse, parseISO } from 'date-fns';
import { format } from 'date-fns/format';
import * as dateFns from 'date-fns';

const INVALID = new Date(NaN);

export const fails = {
  format: () => format(INVALID, 'yyyy'),
  distance: () => formatDistance(INVALID, 0),
  styles: () => dateFns.intlFormat(0, { dateStyle: 'full', hour: 'numeric' } as object),
  pattern: () => parse('a', 'j', 0),
  interval: () => interval(INVALID, 0),
};

export const quiet = {
  duration: () => dateFns.formatDuration({ days: NaN }),
  add: () => addDays(INVALID, NaN),
  parse: () => parseISO('nonsense'),
};

export const isPure = true;
export const subjects = { dateFns };
