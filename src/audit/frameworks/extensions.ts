// Chrome logs what a listener or a callback throws as an error of the extension.

import type { Framework } from './framework.js';

const UNCAUGHT = { isGlobal: true, catches: 'none' } as const;
const packages = ['chrome', 'browser', 'webextension-polyfill'];

export const EXTENSIONS: Framework = {
  title: 'Browser extension',
  callbacks: [
    { ...UNCAUGHT, packages, names: /^addListener$/, callbacks: ['0'], kind: 'listener' },
    {
      ...UNCAUGHT,
      packages,
      names: /^(?!(?:remove|has)Listener$|then$|catch$|finally$)/,
      path: /^[^(]*$|StorageArea/,
      callbacks: ['last'],
      kind: 'callback',
    },
  ],
};
