import { getContext, untrack } from 'svelte';
import { writable } from 'svelte/store';
import * as stores from 'svelte/store';
import { boom } from './support/setting';

export const fails = { context: () => getContext('key'), untracked: () => untrack(boom) };

export const quiet = { store: () => void writable(0, boom) };

export const subjects = { stores };
