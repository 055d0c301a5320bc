import './browser';
import * as react from 'react';
import { createElement, type ReactNode } from 'react';
import dom from 'react-dom';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

const MODERN = 'react-dom/client';
const client: typeof import('react-dom/client') | undefined =
  'act' in react ? await import(MODERN) : undefined;

/** Mounts and unmounts, in the way of the installed version. */
async function render(element: ReactNode): Promise<void> {
  const container = document.createElement('div');
  if (!client) {
    const legacy = dom as unknown as Record<string, (...given: unknown[]) => void>;
    for (const step of [
      () => legacy.render(element, container),
      () => legacy.unmountComponentAtNode(container),
    ])
      await Promise.resolve()
        .then(step)
        .catch(() => {});
    return;
  }
  const root = client.createRoot(container);
  await Promise.allSettled([react.act(async () => root.render(element))]);
  await Promise.allSettled([react.act(async () => root.unmount())]);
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
  await render(wrap(createElement(Proof)));
  if (!hasRun) throw new Error('The component did not render.');
  return outcome;
}
