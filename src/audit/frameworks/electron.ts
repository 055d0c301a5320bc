// It needs a display, and so is not run. electron.d.ts says of `ipcMain.handle` that its errors go to the renderer.

import type { Framework } from './framework.js';

const packages = ['electron'];

export const ELECTRON: Framework = {
  title: 'Electron',
  callbacks: [
    {
      packages,
      names: /^handle(?:Once)?$/,
      path: /\bipc/i,
      callbacks: ['1'],
      kind: 'listener',
      catches: 'all',
      otherwise: "rejects the renderer's invoke with its message",
    },
    { packages, names: /^(?:on|once|addListener)$/, callbacks: ['1'], kind: 'listener', catches: 'none' },
    { packages, names: /^buildFromTemplate$/, callbacks: ['0..click'], kind: 'listener', catches: 'none' },
    {
      packages,
      names: /^register$/,
      path: /globalShortcut/i,
      callbacks: ['1'],
      kind: 'listener',
      catches: 'none',
    },
  ],
};
