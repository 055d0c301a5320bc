// The composables of VueUse that only set up state and listeners.

import { WATCHES } from './vue.js';
import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import { GIVES_ANYTHING, SAFE, runs, runsLater, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const READS_TARGET: Entry = { ...runs('0'), gets: ['0.value'] };

export const VUEUSE: CatalogPackage = {
  versions: { '@vueuse/core': '>=10 <16', '@vueuse/shared': '>=10 <16', '@vueuse/math': '>=10 <16' },
  entries: {
    '.': {
      'and logicAnd logicNot logicOr not or useDocumentVisibility useMouse useOnline useWindowFocus useWindowSize':
        SAFE,
      'createGlobalState createSharedComposable': { returns: ['0'] },
      // Both need a component that is being set up.
      injectLocal: { ...GIVES_ANYTHING, ...throws(misuse('Error', 'no component is being set up')) },
      provideLocal: throws(misuse('Error', 'no component is being set up')),
      useEventListener: {
        callbacks: [{ callee: '0', when: 'now' }, ...runsLater('1', '2').callbacks!],
        gets: ['0.value'],
        returnsFunction: SAFE,
      },
      'onClickOutside onKeyStroke': { ...runsLater('1'), returnsFunction: SAFE },
      'useElementBounding useElementHover useElementSize': READS_TARGET,
      'debouncedWatch throttledWatch watchDebounced watchThrottled': WATCHES,
      'tryOnMounted tryOnScopeDispose tryOnUnmounted': runs('0'),
    },
  },
};
