// Reads the notation for operands that entry.ts describes.

import { memoize } from '../maps.js';
import type { Operand } from './entry.js';

/** `1...[]` is argument 1 and all after it, with one step. */
export const parseOperand = memoize(
  (operand: Operand): { base: string; isOnward: boolean; steps: string[] } => {
    const [, base = '', onward, tail = ''] = /^(this|last|\?|\d+)(\.\.\.)?(.*)$/.exec(operand) ?? [];
    return { base, isOnward: !!onward, steps: tail.match(/\[\]|\(\)|!|\.\w+/g) ?? [] };
  },
);
