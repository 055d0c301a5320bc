#!/usr/bin/env node
/*!
 * Copyright the authors.
 */
/// <reference lib="dom" />
import { awaitable, unwrap } from './awaitable';

// Runs before anything else.
const [, fetchError] = await awaitable(fetch('/ready'));
if (fetchError !== null) throw fetchError;

const [config, configError] = await awaitable(fetch('/config'));
if (configError !== null) throw configError;
/** The parsed settings. */
export const settings = unwrap(await awaitable(config.json()));
const [backupResult, backupError] = await awaitable(fetch('/backup'));
if (backupError !== null) throw backupError;
export const backup = backupResult;
const [namedResult, namedError] = await awaitable(fetch('/named'));
if (namedError !== null) throw namedError;
const named = namedResult;

export { named };
