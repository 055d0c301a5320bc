// Electron needs a display, so these rest on the doc comments of its electron.d.ts.

import type { Entry } from '../../entry.js';
import { surroundings } from '../../failure.js';
import { rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const fails = (reason: string): Entry => rejectsAtLeast(surroundings('Error', reason));
const LOADS = fails('the page fails to load');

export const ELECTRON: CatalogPackage = {
  versions: { electron: '>=10' },
  spellings: [
    [
      /^(?:\/(?:main|renderer|common))?\.(?:Electron\.)?(?:(?:CrossProcessExports|Main|Renderer|Common)\.)?/,
      '.',
    ],
  ],
  entries: {
    '.': { BrowserWindow: { open: 'throws', instance: 'BrowserWindow' } },
    'BrowserWindow# WebContents#': { 'loadFile loadURL': LOADS },
    'WebContents#': {
      executeJavaScript: fails('the script throws'),
      'printToPDF savePage': fails('the page cannot be printed or saved'),
    },
    'IpcRenderer# ipcRenderer.': { invoke: fails("the main process's handler throws, or there is none") },
    'Shell# shell.': {
      openExternal: fails('no application can open the URL'),
      trashItem: fails('the item cannot be moved to the trash'),
    },
    'Net# net. Session#': { fetch: fails('the network fails') },
  },
};
