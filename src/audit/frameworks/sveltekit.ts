// The `handleError` hook only words the 500, so it is no handler.

import { METHOD_EXPORTS, namesakes, type Framework } from './framework.js';

const KIT = {
  dependencies: ['@sveltejs/kit'],
  statusErrors: { classes: /^(?:HttpError|Redirect)$/, throwers: /^@sveltejs\/kit\.(?:error|redirect)$/ },
};

export const SVELTEKIT: Framework = {
  title: 'SvelteKit',
  files: [
    {
      ...KIT,
      file: /^src\/routes((?:\/[^/]+)*)\/\+server\.\w+$/,
      exports: { ...METHOD_EXPORTS, fallback: 'ALL' },
    },
    {
      ...KIT,
      file: /^src\/routes((?:\/[^/]+)*)\/\+(?:page|layout)(?:\.server)?\.[jt]s$/,
      exports: { load: 'GET' },
    },
    {
      ...KIT,
      file: /^src\/routes((?:\/[^/]+)*)\/\+page\.server\.[jt]s$/,
      holder: 'actions',
      exports: { '*': 'POST' },
    },
    { ...KIT, file: /^src\/hooks\.server\.[jt]s$/, exports: namesakes('handle', 'handleFetch') },
  ],
  signals: [{ modules: /^@sveltejs\/kit$/, raisers: { redirect: 'isRedirect', error: 'isHttpError' } }],
};
