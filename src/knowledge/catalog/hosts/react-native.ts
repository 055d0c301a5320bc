// React Native needs a device, so these rest on its sources in Libraries/, where each hands on a native module's promise.

import type { Entry } from '../../entry.js';
import { surroundings } from '../../failure.js';
import { rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const fails = (reason: string): Entry => rejectsAtLeast(surroundings('Error', reason));

export const REACT_NATIVE: CatalogPackage = {
  versions: { 'react-native': '>=0.60' },
  entries: {
    'Linking. LinkingImpl# LinkingStatic#': {
      'openURL sendIntent': fails('no app can open the link, or the user cancels'),
      canOpenURL: fails('the app may not ask about that scheme'),
      openSettings: fails('the settings cannot be opened'),
    },
    'Share. ShareStatic#': { share: fails('the share sheet cannot be shown') },
    'Image.': { 'getSize prefetch': fails('the image cannot be loaded') },
  },
};
