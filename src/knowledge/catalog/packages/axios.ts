// axios. Every failure of a request is a rejection.

import type { Entry } from '../../entry.js';
import { misuse, rarely, surroundings } from '../../failure.js';
import { SAFE, manages, rejects, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const HAS_CYCLE = misuse('RangeError', 'the data or an option holds a cycle');

const REQUESTS: Entry = {
  ...rejects(
    surroundings('AxiosError:ERR_BAD_REQUEST', 'the server answers 4xx'),
    surroundings('AxiosError:ERR_BAD_RESPONSE', 'the server answers 5xx'),
    surroundings('AxiosError', 'the server cannot be reached'),
    rarely(surroundings('CanceledError:ERR_CANCELED', 'the request is cancelled')),
    misuse('TypeError', 'the URL cannot be parsed, or the data cannot be serialised'),
  ),
  byState: {
    failures: [HAS_CYCLE],
    unless: { index: 1, isOnward: true, types: ['string', 'nullish', 'plainData'] },
  },
  isData: true,
  open: 'rejects',
  hookedBy: ['adapter axios', 'interceptors', 'paramsSerializer', 'transformRequest', 'transformResponse'],
};

const describe = (range: string, requests: Entry): CatalogPackage => ({
  versions: { axios: range },
  spellings: [[/^\.axios\./, '.']],
  entries: {
    '. Axios# AxiosInstance# AxiosStatic#': {
      'default delete get head options patch patchForm post postForm put putForm request': requests,
      create: {
        ...throws(HAS_CYCLE, misuse('AxiosError', 'an option holds a cycle')),
        onlyWith: { index: 0, option: 'params' },
        instance: 'Axios',
        returnsFunction: requests,
      },
      isAxiosError: { testsFor: 'AxiosError' },
      isCancel: { testsFor: 'CanceledError' },
      'AxiosError CanceledError': SAFE,
    },
    'AxiosResponse#': { data: { isData: true, open: 'throws' } },
    'AxiosInterceptorManager#': { use: manages('0', '1'), 'clear eject': SAFE },
  },
});

export const AXIOS = describe('^1', REQUESTS);
/** It merges the options at once. */
export const AXIOS_0 = describe('>=0.27 <1', { ...REQUESTS, throws: [HAS_CYCLE] });
