import { inSetup } from './support/vue';
import { createMemoryHistory, createRouter, useRoute, useRouter } from 'vue-router';
import * as routing from 'vue-router';
import { boom } from './support/setting';

const router = createRouter({
  history: createMemoryHistory(),
  routes: [{ path: '/:any(.*)', component: {} }],
});
router.onError(() => {});
router.beforeEach((to) => (to.path === '/guarded' ? boom() : true));
export const around = inSetup;

export const fails = {
  badPath: () =>
    createRouter({ history: createMemoryHistory(), routes: [{ path: 'relative', component: {} }] }),
  noSuchName: () => router.push({ name: 'missing' }),
  resolved: () => router.resolve({ name: 'missing' }),
};

export const quiet = {
  noRouter: () => void [useRoute(), useRouter()],
  guard: () => router.afterEach(boom)(),
};

export const unknown = { guarded: () => router.push('/guarded') };

export const subjects = { routing, router: createRouter({ history: createMemoryHistory(), routes: [] }) };
