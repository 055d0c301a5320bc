import { inComponent } from './support/react';
import { QueryClient, useQuery, useQueryClient } from '@tanstack/react-query';
import * as query from '@tanstack/react-query';
import { boom } from './support/setting';

export const around = inComponent;
const client = new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: Infinity } } });

export const fails = {
  noClient: () => useQueryClient(),
  initialData: () => useQuery({ queryKey: ['initial'], initialData: boom }, client),
  fetched: () => client.fetchQuery({ queryKey: ['fetched'], queryFn: boom }),
  badKey: () => client.getQueryData([1n]),
  updater: () => client.setQueryData(['updated'], boom),
};

export const handles = { Boom: () => useQuery({ queryKey: ['state'], queryFn: boom }, client) };

export const quiet = {
  prefetched: () => client.prefetchQuery({ queryKey: ['prefetched'], queryFn: boom }),
  invalidated: () => client.invalidateQueries({ refetchType: 'all' }),
};

export const subjects = { query, client: new QueryClient() };
