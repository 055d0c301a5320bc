import type { Framework } from './framework.js';

const UNCAUGHT = { kind: 'listener', catches: 'none' } as const;

export const WS: Framework = {
  title: 'ws',
  callbacks: [
    { ...UNCAUGHT, packages: ['ws'], names: /^(?:on|once|addEventListener)$/, callbacks: ['1'] },
    { ...UNCAUGHT, packages: ['ws'], names: /^handleUpgrade$/, callbacks: ['3'] },
    { ...UNCAUGHT, packages: ['ws'], names: /^(?:WebSocket)?Server$/, callbacks: ['0.verifyClient'] },
  ],
};
