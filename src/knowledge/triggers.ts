// What the name and the wording of an error say of its trigger, for code that no table describes.

import type { Trigger } from '../diagnostics/error-cause.js';
import type { Cause } from './failure.js';

/** By the name of a class. The reason is for one that has neither a message nor a doc comment. */
const CLASS_NAMES: [RegExp, Cause][] = [
  [
    /Assert|Invariant|Unreachable|NotImplemented|(?:Invalid|Illegal)(?:Argument|State|Operation|Option)|Usage/,
    { trigger: 'misuse' },
  ],
  [/Validat|^\$?Zod|^Vali(?=Error)|^Struct/, { trigger: 'input', reason: 'the data fails validation' }],
  [/Pars(?:e|ing)|Syntax|YAML|TOML/, { trigger: 'input', reason: 'the text cannot be parsed' }],
  [/Invalid|Bad(?!Gateway)|NotFound|Unauthori[sz]ed|Forbidden|Conflict|Unprocessable/, { trigger: 'input' }],
  [/Time[dD]?[oO]ut/, { trigger: 'surroundings', reason: 'it takes too long' }],
  [/Abort|Cancel/, { trigger: 'surroundings', reason: 'it is aborted' }],
  [
    /Network|Connect|Socket|Fetch|Gateway|Unavailable/,
    { trigger: 'surroundings', reason: 'the connection fails' },
  ],
  [/Server|Database|Query(?:Failed)?Error|IO(?:Error|Exception)|System/, { trigger: 'surroundings' }],
];

/** Checks of a program's own consistency. */
export const ASSERTION =
  /unreachable (?:code|state|case|branch)|^unreachable\W*$|(?:should|must|can) ?(?:not|never|n't) (?:happen|be reached|get here|occur)|internal (?:error|inconsistency)|assertion (?:failed|error)|not (?:yet )?implemented|abstract (?:class|method)|is abstract|must be (?:implemented|overridden)|(?:this is|it's|likely) a bug|please (?:report|file|open)/i;

const ORDER_OF_CALLS =
  /(?:must|can only|should|cannot|can't|may not) be (?:used|called|rendered) (?:with?in|inside|outside|before|after|once|as)|outside (?:of )?(?:an? |the )?\S*(?:provider|context)|\bcall \S+ (?:first|before)|already (?:been )?(?:called|started|initiali[sz]ed)|not (?:yet |been )?initiali[sz]ed|called (?:twice|more than once|multiple times)/i;

/** Even an application says this only to the code that calls it. */
const ABOUT_THE_CALL =
  /^(?:Option|Argument)\b|\b(?:method|function|hook|constructor) requires\b|must be constructed|illegal state|\bprop\b|\brequires an? \w+Fn\b/;

const WRONG_ARGUMENT =
  /\b(?:options?|arguments?|param(?:eter)?s?|callback|config\w*|plugin)\b|(?:must|should|needs? to) be (?:an?|of|either|one of|string|number|function|object|array|date|boolean)\b|expected .*\b(?:string|function|object|array|number|boolean)\b|is not an? (?:function|string|object|array)|deprecated|no longer|not supported/i;

const REFUSED_DATA =
  /invalid|unexpected|malformed|pars(?:e|ing)|unterminated|unknown|corrupt|too (?:long|large)/i;

const OUTAGE =
  /\btime[d ]*out\b|\bconnect(?:ion|ed)?\b|\bnetwork\b|\bsocket\b|unavailable|unreachable|environment variable|\bexited with\b/i;

/** Nearest class first. */
export function causeByClass(names: readonly string[]): Cause | undefined {
  for (const name of names) {
    const found = CLASS_NAMES.find(([pattern]) => pattern.test(name));
    if (found) return found[1];
  }
  return undefined;
}

export function triggerByWording(message = ''): Trigger | undefined {
  if (ASSERTION.test(message) || ORDER_OF_CALLS.test(message) || ABOUT_THE_CALL.test(message))
    return 'misuse';
  return OUTAGE.test(message) && !REFUSED_DATA.test(message) ? 'surroundings' : undefined;
}

/**
 * The cause of a package's error. What a package says of its arguments and options is about the calling code, whereas
 * an application may use the same words of a request.
 */
export function causeInPackage(classNames: readonly string[], message: string | undefined): Cause {
  const named = causeByClass(classNames);
  const reason = message ?? named?.reason;
  if (named) return { trigger: named.trigger, reason };
  if (/Request|Response|HTTP|Http/.test(classNames[0] ?? ''))
    return { trigger: 'surroundings', reason: message ?? 'the request fails' };
  const isCheckClass = classNames[0] === 'TypeError' || classNames[0] === 'RangeError';
  const isAboutCall =
    WRONG_ARGUMENT.test(message ?? '') || (isCheckClass && !REFUSED_DATA.test(message ?? ''));
  return { trigger: isAboutCall ? 'misuse' : (triggerByWording(message) ?? 'input'), reason };
}
