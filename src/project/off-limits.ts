import type { Layout } from './layout.js';
import { ancestors, isDeclaration, isInNodeModules, isWithin } from '../files/paths.js';
import { isRepository } from './root.js';

/** What rules a real path out, whatever is in the file. */
export function whyOffLimits(file: string, layout: Layout): string | undefined {
  if (!isWithin(layout.root, file)) return 'it is outside the project';
  if (isInNodeModules(`${file}/`)) return 'it is in node_modules';
  if (isDeclaration(file)) return 'it is a declaration file';
  if (ancestors(file, layout.root).some((folder) => layout.listed.has(folder) && isRepository(folder))) {
    return 'it is in another git repository, which needs a run of its own';
  }
  const isIgnored = file !== layout.root && !layout.listed.has(file) && layout.listing.isIgnored(file);
  return isIgnored ? 'it is git-ignored' : undefined;
}
