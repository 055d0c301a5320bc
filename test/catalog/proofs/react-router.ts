import { inComponent } from './support/react';
import {
  generatePath,
  matchPath,
  redirect,
  useInRouterContext,
  useLoaderData,
  useLocation,
  useNavigate,
  useParams,
  useSearchParams,
} from 'react-router';
import * as router from 'react-router';

export const around = inComponent;

export const fails = {
  navigate: () => useNavigate(),
  location: () => useLocation(),
  search: () => useSearchParams(),
  data: () => useLoaderData(),
  noParameter: () => generatePath('/:id', { id: null as never }),
  badTarget: () => redirect('/a\nb'),
  thrown() {
    throw redirect('/login');
  },
};

export const quiet = {
  params: () => useParams(),
  inRouter: () => useInRouterContext(),
  match: () => matchPath('/:id', '/%'),
};

export const subjects = { router };
