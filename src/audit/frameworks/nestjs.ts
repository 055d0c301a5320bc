import { LOGS, type Framework } from './framework.js';

export const NESTJS: Framework = {
  title: 'NestJS',
  controllers: {
    packages: ['@nestjs/common'],
    remedy: 'Catch it and throw an HttpException, or add an exception filter.',
    verbs: {
      Get: 'GET',
      Post: 'POST',
      Put: 'PUT',
      Patch: 'PATCH',
      Delete: 'DELETE',
      Head: 'HEAD',
      Options: 'OPTIONS',
      All: 'ALL',
      Sse: 'GET',
    },
    controller: 'Controller',
    globalPrefix: 'setGlobalPrefix',
    mapsErrors: 'catchError',
    middleware: { type: 'NestMiddleware', method: 'use' },
    guards: [
      { decorator: 'UseGuards', global: 'useGlobalGuards', token: 'APP_GUARD', method: 'canActivate' },
      { decorator: 'UsePipes', global: 'useGlobalPipes', token: 'APP_PIPE', method: 'transform' },
      {
        decorator: 'UseInterceptors',
        global: 'useGlobalInterceptors',
        token: 'APP_INTERCEPTOR',
        method: 'intercept',
      },
    ],
    filters: {
      decorator: 'UseFilters',
      global: 'useGlobalFilters',
      token: 'APP_FILTER',
      method: 'catch',
      catches: 'Catch',
    },
    statusErrors: {
      classes: /^HttpException$/,
      members: ['statusCode'],
      throwers: /^@nestjs\/common\.\w+Exception$/,
    },
  },
  callbacks: [
    {
      // `wrapFunctionInTryCatchBlocks` in its schedule.explorer.js.
      packages: ['@nestjs/schedule'],
      names: /^(?:Cron|Interval|Timeout)$/,
      callbacks: ['decorated'],
      kind: 'job',
      catches: 'all',
      otherwise: LOGS,
    },
  ],
};
