import { HTTP_METHODS, STATUS_MEMBERS, type Framework } from './framework.js';

export const KOA: Framework = {
  title: 'Koa',
  router: {
    apps: { koa: [''] },
    routers: { '@koa/router': ['', 'Router'], 'koa-router': [''] },
    types: { packages: /^(?:koa|@koa\/router)\b/, names: /^(?:Application|Router)$/ },
    parameter: /^(?:app|router)$/,
    verbs: [...HTTP_METHODS, 'del'],
    methods: { use: 'use', param: 'param', prefix: 'prefix', routes: 'self', middleware: 'self' },
    downstream: 1,
    statusErrors: { members: STATUS_MEMBERS, throwers: /^(?:http-errors|koa)\b/ },
  },
};
