// It needs a device, and so is not run. Its emitters and touch handlers call a listener and ignore its promise.

import type { Framework } from './framework.js';

const packages = ['react-native'];

export const REACT_NATIVE: Framework = {
  title: 'React Native',
  components: { elementsOf: packages, catches: 'none' },
  callbacks: [
    {
      packages,
      names: /^add(?:Event|Change)?Listener$/,
      callbacks: ['last'],
      kind: 'listener',
      catches: 'none',
    },
    { packages, names: /^(?:alert|prompt)$/, callbacks: ['2..onPress'], kind: 'listener', catches: 'none' },
    { packages, names: /^runAfterInteractions$/, callbacks: ['0'], kind: 'callback', catches: 'none' },
  ],
};
