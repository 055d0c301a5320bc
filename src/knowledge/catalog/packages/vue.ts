// Vue 3, with the macros of `<script setup>`. Vue hands the errors of hooks and listeners to the app's error handler.

import type { Entry } from '../../entry.js';
import { GIVES_ANYTHING, OPEN, RETURNS_THIS, SAFE, awaits, manages, runs } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

/** The sources are read at once, and a development build throws what that does. */
export const WATCHES: Entry = {
  gets: ['0.value'],
  callbacks: [
    { callee: '0', when: 'now' },
    { callee: '0[]', when: 'now' },
    { callee: '1', when: 'now', onlyWith: { index: 2, option: 'immediate' } },
    { callee: '1', when: 'managed' },
  ],
  returnsFunction: SAFE,
};

export const VUE: CatalogPackage = {
  versions: { vue: '^3', '@vue/reactivity': '^3', '@vue/runtime-core': '^3', '@vue/runtime-dom': '^3' },
  // The `getters` are those of Pinia and Vuex.
  accessorGroups: ['computed', 'getters'],
  refUnwrappers: ['computed', 'defineStore', 'reactive', 'setup'],
  globals: [
    'defineEmits',
    'defineExpose',
    'defineModel',
    'defineOptions',
    'defineProps',
    'defineSlots',
    'withDefaults',
  ],
  entries: {
    '.': {
      [`cloneVNode createApp createTextVNode createVNode defineAsyncComponent defineComponent effectScope getCurrentInstance
    getCurrentScope h isProxy isReactive isReadonly isRef isVNode mergeProps ref resolveComponent
    resolveDirective shallowRef triggerRef useAttrs useId useSlots useTemplateRef withDirectives`]: SAFE,
      'markRaw reactive readonly shallowReactive shallowReadonly toRaw': { returns: ['0'] },
      toRefs: SAFE,
      provide: { coerces: ['0'] },
      // The getter runs where the value is read.
      computed: { accessors: { 'get value': ['0', '0.get'], 'set value': ['0.set'] } },
      toRef: { accessors: { 'get value': ['0'] } },
      unref: { ...GIVES_ANYTHING, gets: ['0.value'] },
      toValue: { ...GIVES_ANYTHING, ...runs('0'), gets: ['0.value'] },
      inject: { ...GIVES_ANYTHING, callbacks: [{ callee: '1', when: 'now', onlyWith: { index: 2 } }] },
      watch: WATCHES,
      'watchEffect watchSyncEffect': { ...runs('0'), returnsFunction: SAFE },
      nextTick: awaits('0'),
      [`onActivated onBeforeMount onBeforeUnmount onBeforeUpdate onDeactivated onErrorCaptured onMounted onScopeDispose
    onUnmounted onUpdated onWatcherCleanup watchPostEffect`]: manages('0'),
      'defineExpose defineModel defineOptions defineProps defineSlots withDefaults': SAFE,
      defineEmits: { returnsFunction: SAFE },
    },
    // Where the making of a ref is out of sight, only its type tells whether reading it runs code.
    'Ref#': { 'get:value set:value': SAFE },
    'ComputedRef#': { 'get:value': OPEN },
    'App#': { 'component directive provide': RETURNS_THIS },
    'EffectScope#': { run: { ...runs('0'), returns: ['0()'] } },
  },
};
