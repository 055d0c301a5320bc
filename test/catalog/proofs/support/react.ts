import './browser';
import { createRequire } from 'node:module';
import * as react from 'react';
import { createElement, type ReactNode } from 'react';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

const load = createRequire(import.meta.url);
const MODERN = 'react-dom/client';
const client: typeof import('react-dom/client') | undefined =
  'act' in react ? await import(MODERN) : undefined;

/** Mounts and unmounts, in the way of the installed version. It gives what React throws. */
async function render(element: ReactNode): Promise<unknown[]> {
  const container = document.createElement('div');
  const root = client?.createRoot(container);
  const legacy: Record<string, (...given: unknown[]) => void> = load('react-dom');
  const steps = root
    ? [() => react.act(async () => root.render(element)), () => react.act(async () => root.unmount())]
    : [() => legacy.render(element, container), () => legacy.unmountComponentAtNode(container)];
  const errors: unknown[] = [];
  for (const step of steps) await (async () => step())().catch((error) => errors.push(error));
  // After an error in an effect, version 16 renders no more.
  if (!root && errors.length > 0)
    for (const file of Object.keys(load.cache)) if (file.includes('/react-dom/')) delete load.cache[file];
  return errors;
}

/** Runs a proof as the body of a component, with its effects. What React's own handler gets is not the proof's. */
export async function inComponent(run: () => unknown, wrap = (child: ReactNode) => child): Promise<unknown> {
  let outcome: unknown;
  let hasRun = false;
  function Proof() {
    hasRun = true;
    const latest = run();
    outcome ??= latest;
    return null;
  }
  const errors = await render(wrap(createElement(Proof)));
  if (!hasRun) throw new Error(`The component did not render: ${errors}`);
  return outcome;
}
