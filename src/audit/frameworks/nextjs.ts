import { METHOD_EXPORTS, namesakes, type Framework, type StatusErrors } from './framework.js';

const dependencies = ['next'];
const statusErrors: StatusErrors = { throwers: /^next\/navigation\b/ };
const RETHROW = 'unstable_rethrow';

export const NEXTJS: Framework = {
  title: 'Next.js',
  files: [
    {
      dependencies,
      file: /^(?:src\/)?app((?:\/[^_/][^/]*)*)\/route\.\w+$/,
      exports: METHOD_EXPORTS,
      statusErrors,
    },
    {
      dependencies,
      file: /^(?:src\/)?pages(\/api(?:\/.+?)??)(?:\/index)?\.\w+$/,
      exports: { default: 'ALL' },
    },
    {
      dependencies,
      file: /^(?:src\/)?(?:middleware|proxy)\.\w+$/,
      exports: namesakes('middleware', 'proxy', 'default'),
    },
  ],
  actions: { dependency: 'next', directive: 'use server', statusErrors },
  signals: [
    {
      modules: /^next\/navigation(?:\.js)?$/,
      raisers: {
        redirect: RETHROW,
        permanentRedirect: RETHROW,
        notFound: RETHROW,
        forbidden: RETHROW,
        unauthorized: RETHROW,
      },
      testRethrows: true,
    },
  ],
};
