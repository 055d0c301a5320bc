// The API of Chrome's extensions. A call that is given no callback returns a promise; one that is sets `lastError`.

import type { Entry } from '../../entry.js';
import { surroundings } from '../../failure.js';
import { rejectsAtLeast, reports } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const fails = (reason: string): Entry => ({ ...rejectsAtLeast(surroundings('Error', reason)), ...reports() });

export const CHROME: CatalogPackage = {
  versions: { chrome: '*', 'chrome-types': '*', 'webextension-polyfill': '*', 'firefox-webext-browser': '*' },
  spellings: [
    [/^\.(?:chrome|browser)\./, '.'],
    [/^\.(?:storage\.)?(?:(?:Sync)?StorageArea(?:Sync)?#|sync\.)/, '.storage.sync.'],
  ],
  globals: ['chrome'],
  entries: {
    'runtime. tabs. chrome.runtime. chrome.tabs.': {
      sendMessage: fails('nothing is there to receive the message'),
    },
    'tabs. chrome.tabs.': { 'get reload remove update': fails('the tab has been closed') },
    'windows. chrome.windows.': { 'get remove update': fails('the window has been closed') },
    'scripting. chrome.scripting.': {
      'executeScript insertCSS': fails('the page may not be scripted, or is gone'),
    },
    'storage.sync. chrome.storage.sync.': { set: fails('the storage is full') },
  },
};
