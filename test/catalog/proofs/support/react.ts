import './browser';
import { act, createElement, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true });

/** Runs a proof as the body of a component, with its effects. What React's own handler gets is not the proof's. */
export async function inComponent(run: () => unknown, wrap = (child: ReactNode) => child): Promise<unknown> {
  let outcome: unknown;
  function Proof() {
    const latest = run();
    outcome ??= latest;
    return null;
  }
  const root = createRoot(document.createElement('div'));
  await Promise.allSettled([act(async () => root.render(wrap(createElement(Proof))))]);
  await act(async () => root.unmount());
  return outcome;
}
