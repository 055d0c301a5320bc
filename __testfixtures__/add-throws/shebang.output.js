#!/usr/bin/env node
/** @throws {never} */
export function first() { return; }
