#!/usr/bin/env node
export function first() { return; }
