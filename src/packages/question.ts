// What the analysis asks about a package, and what it hears back. Both are plain data, so that they can be cached.

import type { Cause } from '../knowledge/failure.js';

/** What is known of an argument. `ref` numbers a value of the project's, so that a report can point back at it. */
export type ValueShape =
  | { is: 'constant'; value?: string | number | boolean | null }
  /** `data` holds no function and no instance of a class, however deep. */
  | { is: 'string' | 'number' | 'bigint' | 'symbol' | 'data' | 'unknown' }
  | { is: 'function' | 'promise'; ref: number }
  | { is: 'array'; items: ShapeUnion[]; more?: ShapeUnion }
  /** Without `others` it is a literal, which has these members and no more. */
  | { is: 'object'; members: [string, ShapeUnion][]; others?: 'data' | 'unknown'; ref?: number }
  /** An instance of a platform class, such as `Date`. */
  | { is: 'instance'; of: string }
  /** Something that the same module made, as the `string()` of `object({ name: string() })`. */
  | { is: 'made'; accessPath: AccessStep[] };

/** Any one of these. */
export type ShapeUnion = ValueShape[];

/** Among the names that the project assigns: any setting, under a key that is not known. */
export const ANY_NAME = '*';

export type AccessStep =
  | { to: 'get'; name: string }
  | { to: 'set'; name: string; items: ShapeUnion[]; more?: ShapeUnion }
  | { to: 'call' | 'construct'; items: ShapeUnion[]; more?: ShapeUnion }
  | { to: 'await' | 'iterate' | 'element' }
  /** The value has been kept somewhere, so other calls may have changed it. */
  | { to: 'wait' }
  /** What the module exports or defines under this name, for a declaration whose import is not known. */
  | { to: 'find'; name: string }
  /** Applies it as a decorator to the project's method or class `ref`, and gives what is then in its place. */
  | { to: 'decorate'; ref: number; form: 'class' | 'method' | 'standard' }
  /** The project assigns properties of these names on the package's objects, as in `Settings.strict = true`. */
  | { to: 'distrust'; names: string[] }
  /** Any instance of a class. */
  | { to: 'instance' };

/** Load the module in `entry`, and make these steps from its exports. */
export interface Question {
  entry: string;
  accessPath: AccessStep[];
  /** Give up as soon as a step proves costly. */
  isTentative?: boolean;
}

/** One line of a chain inside a package. `file` is relative to the folder of the entry. */
export interface ShippedStep {
  file: string;
  line: number;
  column: number;
  /** What is called there. Absent for the `throw` itself. */
  callee?: string;
}

/** A class by the name that its package exports. The platform's classes, and primitives, have no package. */
export interface ClassName {
  name: string;
  package?: string;
  /** The name in its code, where that differs. */
  alias?: string;
  /** The module that was asked about does not export it. */
  isUnexported?: true;
}

/** What was done to a value of the project's. */
export type Use = 'call' | 'await' | 'thrown';

export type ShippedFailure =
  /** `lineage` starts with the class itself. */
  | { is: 'error'; lineage: ClassName[]; code?: string; causes: Cause[]; chain: ShippedStep[] }
  | { is: 'given'; ref: number; uses: Use[] }
  | { is: 'unknown'; chain: ShippedStep[] };

export interface ShippedReport {
  /** What the last step throws. */
  throws: ShippedFailure[];
  /** What awaiting its result throws. */
  rejects: ShippedFailure[];
  /** What its result is, were it thrown. */
  gives: ShippedFailure[];
  /** Its result has methods, or was cheap to work out, so questions about that are worth their cost. */
  isWorthFollowing: boolean;
  /** The question was tentative, and has not been answered. */
  isGivenUp?: true;
  /** The work that it took. */
  steps: number;
}
