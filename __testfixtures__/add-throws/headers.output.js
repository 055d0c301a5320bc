#!/usr/bin/env node
/**
 * @license MIT
 * Copyright the authors.
 */
/**
 * @throws {TypeError} No
 */
export function first() {
  throw new TypeError('No');
}
