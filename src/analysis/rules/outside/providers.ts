// The one way in to what is known about calls of code outside the project.

import type { CallStep, Path } from '../../model/path.js';
import type { Outside } from '../../model/values.js';
import type { Flow } from '../../solver/flow.js';
import { askBuiltin } from './builtins-provider.js';
import { askCatalog } from './catalog-provider.js';
import { withDependencyTags } from './dependency-tags.js';
import { askExternal } from './externals.js';
import { askShippedCode } from './shipped/provider.js';

/**
 * One kind of knowledge. `rest` is what the question asks after the call or `new`: `[thrown]` for `parse(text)`,
 * `[await, thrown]` for `await load()`. False leaves the question to the next provider.
 */
export type Provider = (flow: Flow, callee: Outside, step: CallStep, rest: Path) => boolean;

/** The first provider that knows the callee answers. False if none does. */
export const askProviders: Provider = (...question) =>
  askExternal(...question) ||
  withDependencyTags(
    () => [askBuiltin, askCatalog, askShippedCode].some((ask) => ask(...question)),
    ...question,
  );
