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
    HAS_CYCLE,
  ),
  // Version 0 merges the options at once.
  throws: [HAS_CYCLE],
  isData: true,
  open: 'rejects',
  hookedBy: ['adapter axios', 'interceptors', 'paramsSerializer', 'transformRequest', 'transformResponse'],
};

export const AXIOS: CatalogPackage = {
  versions: { axios: '>=0.27 <2' },
  spellings: [[/^\.axios\./, '.']],
  entries: {
    '. Axios# AxiosInstance# AxiosStatic#': {
      'default delete get head options patch patchForm post postForm put putForm request': REQUESTS,
      create: {
        ...throws(HAS_CYCLE, misuse('AxiosError', 'an option holds a cycle')),
        onlyWith: { index: 0, option: 'params' },
        instance: 'Axios',
        returnsFunction: REQUESTS,
      },
      isAxiosError: { testsFor: 'AxiosError' },
      isCancel: { testsFor: 'CanceledError' },
      'AxiosError CanceledError': SAFE,
    },
    'AxiosResponse#': { data: { isData: true, open: 'throws' } },
    'AxiosInterceptorManager#': { use: manages('0', '1'), 'clear eject': SAFE },
  },
};
