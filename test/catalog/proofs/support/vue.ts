import './browser';
import { createApp } from 'vue';

/** Runs a proof as the `setup` of a component, and mounts it. What Vue's own handler gets is not the proof's. */
export function inSetup(run: () => unknown): unknown {
  let outcome: unknown;
  const app = createApp({ setup: () => ((outcome = run()), () => null) });
  app.config.errorHandler = () => {};
  app.mount(document.createElement('div'));
  app.unmount();
  return outcome;
}
