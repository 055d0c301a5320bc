// Vue takes the errors and rejections of all that it calls. A production build only logs them.

import type { Framework } from './framework.js';

const TAKES = {
  catches: 'all',
  otherwise: 'only logs it, and the user is told nothing',
} as const;
const handlerNames = ['errorHandler createApp', 'errorHandler Vue', 'errorCaptured', 'onErrorCaptured'];
const packages = ['vue', '@vue/runtime-core'];

export const VUE: Framework = {
  title: 'Vue',
  components: {
    ...TAKES,
    handlerNames,
    extension: '.vue',
    attribute: /\s((?:@|v-on:)[\w:-]+)[\w.]*="([^"]*)"/g,
    options:
      /^(?:setup|before(?:Create|Mount|Update|Unmount|Destroy)|created|(?:un)?mounted|updated|(?:de)?activated|watch)$/,
  },
  callbacks: [
    {
      ...TAKES,
      handlerNames,
      packages,
      names:
        /^(?:on(?:Before\w+|Mounted|Updated|Unmounted|Activated|Deactivated|ServerPrefetch)|watch\w*Effect)$/,
      callbacks: ['0'],
      kind: 'hook',
    },
    { ...TAKES, handlerNames, packages, names: /^watch$/, callbacks: ['1'], kind: 'hook' },
  ],
};
