// React Router. Most hooks throw outside the router that they need.

import type { Entry } from '../../entry.js';
import { input, misuse, rarely } from '../../failure.js';
import {
  GIVES_ANYTHING,
  SAFE,
  STRING,
  demand,
  runs,
  throws,
  throwsAtLeast,
  unlessConstant,
} from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const NEEDS_ROUTER = throws(misuse('Error', 'it is used outside a router'));

/** The browser refuses a `state` that it cannot clone. */
const NAVIGATES: Entry = {
  ...throws(misuse('DOMException:DataCloneError', 'the state cannot be cloned')),
  onlyWith: { index: 1, option: 'state' },
};

export const REACT_ROUTER: CatalogPackage = {
  versions: { 'react-router': '>=6 <9', 'react-router-dom': '>=6 <8', '@remix-run/router': '^1' },
  entries: {
    '.': {
      'createSearchParams isRouteErrorResponse matchPath useInRouterContext useParams': SAFE,
      useOutletContext: GIVES_ANYTHING,
      [`useActionData useBlocker useFetcher useHref useLoaderData useLocation useMatch useMatches useNavigation
    useResolvedPath useRevalidator useRouteError useRouteLoaderData`]: { ...NEEDS_ROUTER, ...GIVES_ANYTHING },
      useNavigate: { ...NEEDS_ROUTER, returnsFunction: NAVIGATES },
      useSearchParams: { ...NEEDS_ROUTER, instance: 'SearchParams' },
      generatePath: { ...STRING, ...throws(misuse('Error', 'a parameter is missing')) },
      'createBrowserRouter createHashRouter createMemoryRouter': throwsAtLeast(
        misuse('Error', 'the routes are not valid'),
      ),
      redirect: {
        ...throws(rarely(input('TypeError', 'the URL has a character that is not allowed in a header'))),
        ...unlessConstant([0, 1], (url, init) => demand(!init && !!new Headers({ location: url }))),
        instance: 'Response',
      },
    },
    'SearchParams#': { 1: { ...NAVIGATES, ...runs('0') } },
  },
};
