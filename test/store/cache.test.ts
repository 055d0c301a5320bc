import fs from 'node:fs';
import { expect, it } from 'vitest';
import { openCache } from '../../src/store/cache.js';
import { scratchFolder } from '../support/project.js';

const FOLDER = 'node_modules/.cache/throws-migrate';

it('gives back what was stored, and nothing that is damaged', () => {
  const root = scratchFolder({ 'node_modules/.keep': '' });
  openCache(root).set('key', { text: 'a\nb' });
  expect(openCache(root).get('key')).toEqual({ text: 'a\nb' });
  expect(openCache(root).get('other')).toBeUndefined();

  const file = `${root}/${FOLDER}/${fs.readdirSync(`${root}/${FOLDER}`)[0]}`;
  const whole = fs.readFileSync(file, 'utf8');
  for (const damaged of [whole.slice(0, -3), whole.replace('text', 'test'), whole.replace(/^1/, '2'), '']) {
    fs.writeFileSync(file, damaged);
    expect(openCache(root).get('key')).toBeUndefined();
  }
});

it('does without a folder that it cannot write, and creates no node_modules', () => {
  const cache = openCache(scratchFolder({ [FOLDER]: 'a file in its place' }));
  cache.set('key', 1);
  expect(cache.get('key')).toBeUndefined();
  expect(openCache(scratchFolder())).toBeUndefined();
});
