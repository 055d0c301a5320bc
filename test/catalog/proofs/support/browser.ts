// Gives the packages that render a window to render into. Import it before them.

// @ts-expect-error It ships no types.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('', { url: 'http://127.0.0.1:1/', pretendToBeVisual: true });
for (const name of ['window', 'document', 'navigator', 'history', 'location', 'Element', 'SVGElement'])
  Object.defineProperty(globalThis, name, { value: window[name], configurable: true });
