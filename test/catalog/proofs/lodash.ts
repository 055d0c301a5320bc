import _, { debounce, sortBy } from 'lodash';
import get from 'lodash/get';
import { boom, circular } from './support/setting';

class Gauge {
  get level(): number {
    return boom();
  }
}

export const fails = {
  iteratee: () => _.groupBy([1], boom),
  iteratees: () => sortBy([1, 2], [boom]),
  getter: () => get(new Gauge(), 'level'),
  memoized: () => _.memoize(boom)(),
  keyed: () => _.memoize(() => 1, boom)(),
  throttled: () => _.throttle(boom, 0)(),
};

export const quiet = {
  shorthand: () => _.keyBy([{ id: 1 }], 'id'),
  missing: () => void get({ a: 1 }, 'b.c'),
  cycle: () => _.cloneDeep(circular),
  debounced() {
    const later = debounce(boom, 1000);
    later();
    later.cancel();
  },
};

export const isPure = true;
export const subjects = { _ };
