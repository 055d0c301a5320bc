// axios. Every failure of a request is a rejection.

import type { Entry } from '../../entry.js';
import { SAFE, manages, rejects, withCodes } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** The `TypeError` is for a URL that cannot be parsed, or data that cannot be serialised. */
const REQUESTS: Entry = {
  ...rejects(
    ...withCodes('AxiosError', 'ERR_BAD_REQUEST ERR_BAD_RESPONSE'),
    'CanceledError:ERR_CANCELED',
    'TypeError',
  ),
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
      create: { instance: 'Axios', returnsFunction: REQUESTS },
      isAxiosError: { testsFor: 'AxiosError' },
      isCancel: { testsFor: 'CanceledError' },
      'AxiosError CanceledError': SAFE,
    },
    'AxiosResponse#': { data: { isData: true, open: 'throws' } },
    'AxiosInterceptorManager#': { use: manages('0', '1'), 'clear eject': SAFE },
  },
};
