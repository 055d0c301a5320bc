import { FAILS_INVOCATION, namesakes, type Framework } from './framework.js';

export const CLOUDFLARE: Framework = {
  title: 'Cloudflare Workers',
  files: [
    {
      file: /./,
      dependencies: ['wrangler'],
      holder: 'default',
      exports: namesakes('fetch', 'scheduled', 'queue'),
      otherwise: FAILS_INVOCATION,
    },
  ],
};
