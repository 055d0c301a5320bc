import { STATUS_MEMBERS, type Framework } from './framework.js';

export const LOOPBACK: Framework = {
  title: 'LoopBack',
  controllers: {
    packages: ['@loopback/rest', '@loopback/openapi-v3'],
    remedy: 'Catch it and throw one of HttpErrors.',
    verbs: { get: 'GET', post: 'POST', put: 'PUT', patch: 'PATCH', del: 'DELETE' },
    statusErrors: {
      classes: /^(?:HttpError|EntityNotFoundError|ValidationError)$/,
      members: STATUS_MEMBERS,
      throwers: /\.HttpErrors\./,
    },
  },
};
