import type { Framework } from './framework.js';

const packages = ['socket.io', 'socket.io-client'];

export const SOCKET_IO: Framework = {
  title: 'Socket.IO',
  callbacks: [
    {
      packages,
      names: /^(?:on|once|onAny|prependAny)$/,
      callbacks: ['last'],
      kind: 'listener',
      catches: 'none',
    },
    { packages, names: /^use$/, callbacks: ['0'], kind: 'listener', catches: 'none', next: 1 },
  ],
};
