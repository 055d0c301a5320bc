import { FAILS_INVOCATION, namesakes, type Framework } from './framework.js';

export const AWS_LAMBDA: Framework = {
  title: 'AWS Lambda',
  files: [
    {
      file: /./,
      exports: namesakes('handler', 'lambdaHandler'),
      unless: 'command',
      otherwise: FAILS_INVOCATION,
    },
  ],
};
