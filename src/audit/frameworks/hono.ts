// Hono catches around each handler, so a `try` around `next()` in middleware gets nothing.

import { HTTP_METHODS, type Framework } from './framework.js';

export const HONO: Framework = {
  title: 'Hono',
  router: {
    apps: { hono: ['Hono', '/tiny.Hono', '/quick.Hono'], '@hono/zod-openapi': ['OpenAPIHono'] },
    routers: {},
    types: { packages: /^(?:hono|@hono\/zod-openapi)\b/, names: /^(?:OpenAPI)?Hono(?:Base)?$/ },
    isScoped: true,
    verbs: HTTP_METHODS,
    methods: {
      use: 'use',
      route: 'use',
      on: 'method',
      basePath: 'prefix',
      onError: 'catch',
      notFound: 'self',
    },
    errorHandler: {},
    statusErrors: { classes: /^HTTPException$/ },
  },
};
