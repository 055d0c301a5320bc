import { HTTP_METHODS, STATUS_MEMBERS, type Framework } from './framework.js';

export const EXPRESS: Framework = {
  title: 'Express',
  router: {
    apps: { express: [''] },
    routers: { express: ['Router'], 'express-promise-router': [''] },
    types: { packages: /^express(?:-serve-static-core)?\b/, names: /^(?:Express|Application|I?Router)$/ },
    parameter: /^(?:app|router)$/,
    verbs: HTTP_METHODS,
    methods: { use: 'use', param: 'param', route: 'path', set: 'self', disable: 'self', enable: 'self' },
    errorParameters: [{ next: 2 }],
    errorHandler: { arity: 4, passesTo: { next: 3 } },
    awaits: { since: 5, patches: ['express-async-errors'], routers: ['express-promise-router'] },
    wrappers: ['express-async-handler', 'express-async-wrap', 'async-middleware'],
    statusErrors: { members: STATUS_MEMBERS, throwers: /^http-errors\b/ },
  },
};
