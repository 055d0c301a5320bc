// The format of one file of the catalog. docs/catalog.md says how to add one.

import type { Table } from '../entry.js';

export interface CatalogPackage {
  /** The npm packages that export or declare these functions, each with the versions covered. `*` matches part of a name. */
  versions: Record<string, string>;
  /**
   * Entries by owner, then by name. Both keys may list several, separated by white space. An owner is `.` for the
   * package's exports, `Class#` for methods or `Name.` for statics. `default` is the module itself, a number an element of an
   * instance, `get:name` an accessor, and `*` matches part of a name (`**` across members).
   * An error class is the package's own, the platform's, or `other-package.Class`.
   */
  entries: Record<string, Table>;
  /** Turns what follows the package's name (`/get.js`, `.React.useState`) into the spelling of the entries. */
  spellings?: [RegExp, string][];
  /** Its generator writes code into this folder of node_modules, or into the project with this text at the top. */
  generated?: { folder: string; banner: RegExp };
  /** Options whose members become accessors, as those of Vue's `computed: { … }` do. */
  accessorGroups?: string[];
  /** A statement that uses one of these names may put refs where reading the member reads their `value`. */
  refUnwrappers?: string[];
  /** Names that its compiler provides without an import. */
  globals?: string[];
}
