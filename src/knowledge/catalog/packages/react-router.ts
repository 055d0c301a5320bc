// React Router. Most hooks throw outside the router that they need.

import type { Entry } from '../../entry.js';
import {
  demand,
  GIVES_ANYTHING,
  SAFE,
  STRING,
  runs,
  throws,
  throwsAtLeast,
  unlessConstant,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const NEEDS_ROUTER = throws('Error');

/** The browser refuses a `state` that it cannot clone. */
const NAVIGATES: Entry = {
  ...throws('DOMException:DataCloneError'),
  onlyWith: { index: 1, option: 'state' },
};

export const REACT_ROUTER: CatalogPackage = {
  versions: { 'react-router': '>=6 <8', 'react-router-dom': '>=6 <8', '@remix-run/router': '^1' },
  entries: {
    '.': {
      'createSearchParams isRouteErrorResponse matchPath useInRouterContext useParams': SAFE,
      useOutletContext: GIVES_ANYTHING,
      [`useActionData useBlocker useFetcher useHref useLoaderData useLocation useMatch useMatches useNavigation
    useResolvedPath useRevalidator useRouteError useRouteLoaderData`]: { ...NEEDS_ROUTER, ...GIVES_ANYTHING },
      useNavigate: { ...NEEDS_ROUTER, returnsFunction: NAVIGATES },
      useSearchParams: { ...NEEDS_ROUTER, instance: 'SearchParams' },
      generatePath: { ...STRING, ...throws('Error') },
      'createBrowserRouter createHashRouter createMemoryRouter': throwsAtLeast('Error'),
      redirect: {
        ...throws('TypeError'),
        ...unlessConstant([0, 1], (url, init) => demand(!init && !!new Headers({ location: url }))),
        instance: 'Response',
      },
    },
    'SearchParams#': { 1: { ...NAVIGATES, ...runs('0') } },
  },
};
