// Answers for calls of ECMAScript, Web and Node functions.

import { askEntry } from '../entry-call.js';
import type { Provider } from '../providers.js';
import { INTRINSICS } from './intrinsics.js';
import { BUILTINS } from './table.js';

/** `JSON.parse(text)`, `new URL(text)`, `fs.readFileSync(file)` */
export const askBuiltin: Provider = (flow, { name, platform }, step, rest) => {
  if (!platform) return false;
  if (INTRINSICS.get(name)?.(flow, step.args, rest)) return true;
  const entry = (step.kind === 'construct' ? BUILTINS[`new ${name}`] : undefined) ?? BUILTINS[name];
  if (entry) askEntry(flow, name, entry, step, rest);
  return !!entry;
};
