import './support/browser';
import {
  createSharedComposable,
  injectLocal,
  onKeyStroke,
  provideLocal,
  tryOnMounted,
  useElementSize,
  useEventListener,
  useWindowSize,
} from '@vueuse/core';
import { and, not } from '@vueuse/math';
import * as core from '@vueuse/core';
import * as math from '@vueuse/math';
import { boom } from './support/setting';

export const fails = {
  inject: () => injectLocal('key'),
  provide: () => provideLocal('key', 1),
  shared: () => createSharedComposable(boom)(),
  unmounted: () => tryOnMounted(boom),
  target: () => useElementSize(boom),
};

export const quiet = {
  listener: () => useEventListener(window, 'resize', boom)(),
  key: () => onKeyStroke('a', boom)(),
  size: () => void useWindowSize(),
  logic: () => void and(not(boom), true),
};

export const unknown = { logic: () => not(boom).value };

export const subjects = { core, math };
