// TanStack Query. A query's error becomes its state, unless the project asks for it to be thrown.

import type { Entry } from '../../entry.js';
import { misuse } from '../../failure.js';
import { SAFE, awaits, manages, rejectsAtLeast, runs, throws, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const THROWING_OPTIONS = ['suspense', 'throwOnError', 'useErrorBoundary'];

const NEEDS_CLIENT = throws(misuse('Error', 'it is used outside a QueryClientProvider'));
/** A key is turned into JSON. */
const HASHES_KEY: Entry = {
  ...throws(misuse('TypeError', 'the key holds a cycle or a bigint')),
  safeFor: { index: 0, types: ['plainData'] },
};
const OBSERVES: Entry = { ...NEEDS_CLIENT, open: 'throws', hookedBy: THROWING_OPTIONS };
const SWALLOWS: Entry = { promise: true, open: 'rejects', hookedBy: THROWING_OPTIONS };

export const TANSTACK_QUERY: CatalogPackage = {
  versions: { '@tanstack/react-query': '>=4 <6', '@tanstack/query-core': '>=4 <6' },
  entries: {
    '.': {
      'useInfiniteQuery useQuery': {
        ...OBSERVES,
        callbacks: [
          { callee: '0.queryFn', when: 'managed' },
          ...['0.enabled', '0.initialData', '0.placeholderData'].map((callee) => ({
            callee,
            when: 'now' as const,
          })),
        ],
      },
      useMutation: { ...OBSERVES, ...manages('0.mutationFn') },
      'useSuspenseInfiniteQuery useSuspenseQuery': throwsAtLeast(
        misuse('Error', 'it is used outside a QueryClientProvider'),
      ),
      'useIsFetching useIsMutating useQueryClient': NEEDS_CLIENT,
      'infiniteQueryOptions queryOptions': { returns: ['0'] },
      QueryClient: SAFE,
      mutateAsync: rejectsAtLeast(),
    },
    '. MutationObserverBaseResult#': { 'mutate reset': SAFE },
    'QueryObserverBaseResult# InfiniteQueryObserverBaseResult#': {
      'fetchNextPage fetchPreviousPage refetch': SWALLOWS,
    },
    'QueryClient#': {
      'cancelQueries invalidateQueries prefetchInfiniteQuery prefetchQuery refetchQueries resetQueries': {
        ...SWALLOWS,
        ...runs('0.predicate'),
      },
      'ensureQueryData fetchInfiniteQuery fetchQuery': { ...awaits('0.queryFn'), ...rejectsAtLeast() },
      clear: SAFE,
      'getQueryData getQueryState setMutationDefaults setQueryDefaults': HASHES_KEY,
      'getQueriesData isFetching isMutating removeQueries': runs('0.predicate'),
      setQueriesData: runs('1'),
      setQueryData: { ...HASHES_KEY, ...runs('1') },
    },
    'OnlineManager#': { isOnline: SAFE },
  },
};
