#!/usr/bin/env node
/*!
 * Copyright the authors.
 */
/// <reference lib="dom" />
// Runs before anything else.
await fetch('/ready');

const config = await fetch('/config');
/** The parsed settings. */
export const settings = await config.json();
export const backup = await fetch('/backup');
const named = await fetch('/named');

export { named };
