import type { Framework } from './framework.js';

export const SVELTE: Framework = {
  title: 'Svelte',
  components: { extension: '.svelte', attribute: /\s(on:?[a-z]+)[\w|]*="?\{([^}]*)\}/g, catches: 'none' },
  callbacks: [
    { packages: ['svelte'], names: /^on(?:Mount|Destroy)$/, callbacks: ['0'], kind: 'hook', catches: 'none' },
  ],
};
