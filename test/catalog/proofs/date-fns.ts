import { addDays, formatDistance, interval, parse, parseISO } from 'date-fns';
import { format } from 'date-fns/format';
import * as dateFns from 'date-fns';

const INVALID = new Date(NaN);

export const fails = {
  format: () => format(INVALID, 'yyyy'),
  distance: () => formatDistance(INVALID, 0),
  pattern: () => parse('a', 'j', 0),
  interval: () => interval(INVALID, 0),
};

export const quiet = { add: () => addDays(INVALID, NaN), parse: () => parseISO('nonsense') };

export const subjects = { dateFns };
