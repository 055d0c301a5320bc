import { createRequire } from 'node:module';

const load = createRequire(__filename);

// Most runs need none of these, and loading them would add a tenth of a second to each.
export const chardet = (): typeof import('chardet') => load('chardet');
export const iconv = (): typeof import('iconv-lite') => load('iconv-lite');
export const svelteCompiler = (): typeof import('svelte/compiler') => load('svelte/compiler');
export const vueCompiler = (): typeof import('@vue/compiler-sfc') => load('@vue/compiler-sfc');
export const yaml = (): typeof import('yaml') => load('yaml');
export const zod = (): typeof import('zod') => load('zod');
