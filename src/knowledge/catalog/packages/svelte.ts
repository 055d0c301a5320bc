// Svelte, with the runes of version 5. Errors of effects go to a boundary.

import { misuse } from '../../failure.js';
import { GIVES_ANYTHING, SAFE, manages, runs, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const SVELTE: CatalogPackage = {
  versions: { svelte: '>=4 <6' },
  globals: ['$bindable', '$derived', '$effect', '$host', '$inspect', '$props', '$state'],
  spellings: [[/^\/store\./, '.']],
  entries: {
    '.': {
      '$bindable $derived $state $state.raw $state.snapshot': { returns: ['0'] },
      '$derived.by': { ...manages('0'), returns: ['0()'] },
      '$effect.tracking $host $inspect $props $props.id': SAFE,
      // These need a component that is being set up.
      '$effect $effect.pre afterUpdate beforeUpdate onDestroy onMount': {
        ...throws(misuse('Error', 'no component is being set up')),
        ...manages('0'),
      },
      'getContext hasContext setContext': {
        ...GIVES_ANYTHING,
        ...throws(misuse('Error', 'no component is being set up')),
      },
      untrack: { ...runs('0'), returns: ['0()'] },
      'readable writable': manages('1'),
    },
  },
};
