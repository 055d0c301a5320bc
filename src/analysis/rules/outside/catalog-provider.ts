// Answers for calls into the packages that the catalog describes.

import { platformValue } from '../../lookup/outside-names.js';
import { askEntry } from './entry-call.js';
import type { Provider } from './providers.js';

/** `axios.get(url)`, `useMemo(compute, [])` */
export const askCatalog: Provider = (flow, callee, step, rest) => {
  const { catalog } = flow.lookup;
  // A query builder's own `then` and `catch` behave as a promise's do.
  const chained = /#(then|catch|finally)$/.exec(callee.name)?.[1];
  if (chained && catalog.covers(callee)) {
    flow.ask(platformValue(`Promise#${chained}`), [step, ...rest]);
    return true;
  }
  const description = catalog.describe(callee);
  if (description) askEntry(flow, description, step, rest);
  return !!description;
};
