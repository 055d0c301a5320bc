export interface FindingRule {
  summary: string;
  remedy: string;
  /** The transform that it is reported with, and whose opt-out comments cover it. */
  transform: string;
  /** What it warns of is a crash in the audit, which whoever opts out of it has accepted. */
  meansCrash?: boolean;
}

const ofAnalysis = (summary: string, remedy: string): FindingRule => ({
  summary,
  remedy,
  transform: 'add-throws',
});

const ofCrash = (summary: string, remedy: string): FindingRule => ({
  ...ofAnalysis(summary, remedy),
  meansCrash: true,
});

/** Every rule that a finding can have. The `findings` option, SARIF and the ESLint plugin are built from it. */
export const FINDING_RULES: Record<string, FindingRule> = {
  'unsafe-call': ofAnalysis(
    'The errors of a call are unknown.',
    'Catch what it throws, or describe the callee under "externals".',
  ),
  'floating-rejection': ofCrash(
    'A promise that can reject is left without a handler.',
    'Await it, return it, or add a .catch().',
  ),
  'uncaught-callback': ofCrash(
    'A callback that runs later can throw.',
    'Catch the error inside the callback.',
  ),
  'unheard-error': ofCrash(
    'An emitter or subscription that can fail has no error listener.',
    "Add a listener for 'error', or use pipeline().",
  ),
  'lost-error': ofAnalysis(
    "An error is replaced without its cause or discarded, or a framework's signal is swallowed.",
    'Pass it on as the cause, or let it through.',
  ),
  'failing-handler': ofCrash(
    'A handler reads through a member that its error may lack, or a request is answered twice.',
    'Test the member first, or return after the first answer.',
  ),
  'unused-ignore': ofAnalysis('An opt-out comment covers nothing.', 'Remove the comment.'),
  'dead-catch': ofAnalysis(
    'A handler tests for a class that cannot arrive.',
    'Remove the branch, or let the error reach it.',
  ),
  'broken-contract': ofAnalysis(
    'An implementation throws what the tags of its interface or base do not allow.',
    'Catch or convert the error, or add it to those tags.',
  ),
  'unproven-never': ofAnalysis(
    'A never tag is trusted over unknown calls.',
    'Remove the tag, or say after it why it holds.',
  ),
  'uncaught-error': ofAnalysis(
    'An error from a call is not caught.',
    'Catch it, or turn allowErrorBubbling on.',
  ),
  'plain-error': ofAnalysis('A plain Error is thrown or declared.', 'Use a subclass of Error.'),
  'redundant-default': {
    summary: 'A switch that lists every member has a default.',
    remedy: 'Remove the default, or turn allowDefaultCaseForExhaustiveSwitch on.',
    transform: 'fill-switch',
  },
  'wrap-awaits': {
    summary: "The await helper, or the type of a wrap's error, needs an edit by hand.",
    remedy: 'Correct it as the message says.',
    transform: 'wrap-awaits',
  },
};
