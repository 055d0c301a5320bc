import { inSetup } from './support/vue';
import {
  computed,
  h,
  inject,
  nextTick,
  onMounted,
  reactive,
  ref,
  toRef,
  toValue,
  unref,
  watch,
  type ComputedRef,
} from 'vue';
import * as vue from 'vue';
import { boom } from './support/setting';

export const around = inSetup;
const holder: { broken: ComputedRef<number> } = Object.create({ broken: computed(boom) });

export const fails = {
  read: () => computed(boom).value,
  readWritable: () => computed({ get: boom, set() {} }).value,
  written: () => void (computed({ get: () => 1, set: boom }).value = 2),
  inReactive: () => reactive({ level: computed(boom) }).level,
  getterRef: () => toRef(boom).value,
  unwrapped: () => unref(computed(boom)),
  getter: () => toValue(boom),
  factory: () => inject('missing', boom, true),
  tick: () => nextTick(boom),
};

export const quiet = {
  unread: () => void computed(boom),
  inPlainObject: () => void { level: computed(boom) }.level,
  state() {
    const count = ref(0);
    count.value++;
    return reactive({ count });
  },
  watcher: () => void watch(ref(0), boom),
  hook: () => onMounted(boom),
  node: () => h('div', { onClick: boom }),
};

export const unknown = { untraced: () => holder.broken.value };

export const subjects = { vue };
