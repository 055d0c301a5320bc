// Wires the lookups together. They answer what needs no fixed point.

import type { Options } from '../../config/options.js';
import { once } from '../../maps.js';
import type { Snapshot } from '../../project/snapshot.js';
import { Catalog } from './catalog.js';
import { Packages } from '../../packages/packages.js';
import { Provenances } from './provenances.js';
import { cacheInMemory, type ReportCache } from '../../packages/stored-reports.js';
import { Classes } from './classes.js';
import { Codes } from './codes.js';
import { ComputedMembers } from './computed-members.js';
import { accessorsOfDependencies } from './dependency-accessors.js';
import { Dispatch } from './dispatch.js';
import { Doubles } from './doubles.js';
import { Hierarchy } from './hierarchy.js';
import { Narrowing } from './narrowing.js';
import { Symbols } from './symbols.js';
import { Types } from './types.js';
import { Uses } from './uses.js';
import { VariableWrites } from './variable-writes.js';
import { WriteIndex } from './write-index.js';
import { Objects } from './objects.js';

/** Everything that the rules may ask about one snapshot. Answers are computed on demand and kept. */
export class Lookup {
  readonly index: WriteIndex;
  readonly symbols: Symbols;
  readonly writes: VariableWrites;
  readonly types: Types;
  readonly classes: Classes;
  readonly hierarchy: Hierarchy;
  readonly dispatch: Dispatch;
  readonly narrowing: Narrowing;
  readonly codes: Codes;
  readonly catalog: Catalog;
  readonly packages: Packages;
  readonly provenances: Provenances;
  readonly doubles: Doubles;
  readonly uses: Uses;
  readonly objects: Objects;
  readonly computedMembers = new ComputedMembers(this);
  readonly dependencyAccessors: () => ReadonlySet<string>;

  constructor(
    snapshot: Snapshot,
    readonly options: Options,
    cache: ReportCache = cacheInMemory(options),
  ) {
    this.index = new WriteIndex(snapshot.sources);
    this.symbols = new Symbols(snapshot.program, snapshot.sources);
    this.writes = new VariableWrites(this.symbols, this.index);
    this.types = new Types(this.symbols);
    this.classes = new Classes(this.symbols, this.types, this.index);
    this.doubles = new Doubles(this, snapshot);
    this.uses = new Uses(this, snapshot.sources);
    this.objects = new Objects(this, snapshot.sources);
    this.hierarchy = new Hierarchy(this);
    this.dispatch = new Dispatch(this.symbols, this.hierarchy, this.index, this.doubles);
    this.narrowing = new Narrowing(this);
    this.codes = new Codes(this);
    this.packages = new Packages(snapshot, cache);
    this.provenances = new Provenances(this);
    this.dependencyAccessors = once(() => accessorsOfDependencies(snapshot.program));
    this.catalog = new Catalog(snapshot, this);
  }
}
