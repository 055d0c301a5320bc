import { execFileSync } from 'node:child_process';
import { chromium, type Browser } from 'playwright-core';
import { afterAll } from 'vitest';

/** The Chromium on the PATH, or the one that `CHROMIUM` names. It closes after the file's tests. */
export async function launchChromium(...flags: string[]): Promise<Browser> {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    // No name resolves, so the browser can reach nothing but the tests' own servers.
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ...flags,
    ],
  });
  afterAll(() => browser.close());
  return browser;
}
