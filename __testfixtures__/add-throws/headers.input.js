#!/usr/bin/env node
/**
 * @license MIT
 * Copyright the authors.
 */
export function first() {
  throw new TypeError('No');
}
