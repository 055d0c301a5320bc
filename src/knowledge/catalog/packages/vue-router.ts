// Vue Router. A navigation rejects with whatever a guard or a lazy component fails with.

import { misuse } from '../../failure.js';
import { SAFE, demand, manages, rejects, throws, unlessConstant } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const VUE_ROUTER: CatalogPackage = {
  versions: { 'vue-router': '>=4 <6' },
  entries: {
    '.': {
      'createMemoryHistory isNavigationFailure useRoute useRouter': SAFE,
      'onBeforeRouteLeave onBeforeRouteUpdate': manages('0'),
      createRouter: throws(misuse('Error', 'the routes are not valid')),
    },
    // A name or parameter that matches no route is thrown at once.
    'Router# RouterClassic# *Router_Base#': {
      'push replace': {
        ...rejects(),
        open: 'rejects',
        throws: [misuse('Error', 'the name or a parameter matches no route')],
      },
      resolve: throws(misuse('Error', 'the name or a parameter matches no route')),
      'back forward getRoutes hasRoute': SAFE,
      go: {
        ...throws(misuse('TypeError', 'the distance is not an integer')),
        safeFor: { index: 0, types: ['integer'] },
        ...unlessConstant([0], (steps) => demand(Number.isInteger(steps))),
      },
      'afterEach beforeEach beforeResolve onError': { ...manages('0'), returnsFunction: SAFE },
    },
  },
};
