// The one public file of the analysis. docs/analysis.md says how the parts behind it work.

export { createAnalysis, ProjectAnalysis } from './analysis.js';
export type { Lookup } from './lookup/lookup.js';
export { outsideAt } from './lookup/outside-callees.js';
export { memberValue, platformValue } from './lookup/outside-names.js';
export { givesValue } from './lookup/sites.js';
export type { Symbols } from './lookup/symbols.js';
export type { Deferred, ErrorAnswer } from './model/answers.js';
export { descendsFrom, isNullish, lineage, type ErrorClass } from './model/error-class.js';
export { applyGuard, instanceOf, PRESENT, SETTLED } from './model/guards.js';
export { call, EVALUATION, isInvocation, ITERATE, REJECTION, type Path } from './model/path.js';
export { substitute } from './model/substitute.js';
export {
  argumentsOf,
  itemAt,
  itemsFrom,
  list,
  listOf,
  nodeValue,
  OPAQUE,
  OPAQUE_ARGUMENTS,
  ownArguments,
  union,
  valueKey,
  type Arguments,
  type Binding,
  type Outside,
  type Value,
} from './model/values.js';
export { mayChangeSearches, assumptionsOf, stillHold, type Edits, type Assumptions } from './assumptions.js';
export {
  errorNames,
  escapesFrom,
  isError,
  isPassed,
  isUnknown,
  type Channel,
  type Escape,
} from './results/behaviour.js';
export { calleeName, describeChain, isRejecting, placeOf, withoutCarriers } from './results/chain-text.js';
export { byNearness, Causes, type ReachedCause, type ThrowCause } from './results/causes.js';
export { Chains, type ErrorRoute, type RouteTest } from './results/chains.js';
export { contractOf, inheritedContractsOf, isPlaceholder, type Contract } from './results/contracts.js';
export { findingAt } from './results/findings.js';
export {
  isUnchecked,
  type CausedOrigin,
  type EscapingError,
  type FunctionReport,
  type PassedArgument,
  type UnknownOrigin,
} from './results/function-report.js';
export { nameOf, type Taggable } from './results/functions.js';
export type { Origin } from './results/origins.js';
export { covers } from './rules/declared.js';
export { entryAt, entryOf } from './rules/outside/entries.js';
export { isNotCallable } from './rules/outside/entry-arguments.js';
export { argumentsReaching, referencesTo } from './rules/callback-arguments.js';
export type { Flow } from './solver/flow.js';
export { Solver } from './solver/solver.js';
export type { Analysis, ErrorChain, Focus, FunctionSummary, Outcome } from './summary.js';
export { constantAt, NOT_CONSTANT } from './lookup/constants.js';
export { initialValueOf } from './lookup/outside-callees.js';
export { isThrown } from './model/path.js';
export { isCallable } from './rules/outside/entry-arguments.js';

export {
  nodeIn,
  bindingsIn,
  within,
  functionIn,
  callIn,
  isText,
  receiverFor,
  bindingsFor,
  symbolOf,
  elementsOf,
} from './lookup/tracer/traced-values.js';
export { MAX_LIST_NESTING, MAX_TRACE_DEPTH, Tracer } from './lookup/tracer/tracer.js';
