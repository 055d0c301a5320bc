// Documents and elements, listed under the interfaces that declare them.

import { RECEIVER, type Entry, type Table } from '../../entry.js';
import {
  SAFE,
  classes,
  demand,
  members,
  merge,
  rejects,
  runsLater,
  throws,
  unlessConstant,
  visits,
} from '../../shorthand.js';
import { exceptions, raises, raisesUnless, takesFinite } from './shorthand.js';

const NAME = String.raw`[a-z_][\w-]*`;
const ATTRIBUTE = new RegExp(String.raw`\[${NAME}(?:[~|^$*]?=(?:${NAME}|"[^"\\\n]*"|'[^'\\\n]*'))?\]`, 'gi');
const PSEUDO_CLASS = /:(?:checked|disabled|enabled|first-child|focus|hover|last-child|root|scope)(?![\w(-])/g;
/** `@` stands for an attribute test or a pseudo-class. */
const COMPOUND = new RegExp(`^(?:[*@]|[.#]?${NAME})(?:@|[.#]${NAME})*$`, 'i');

/** Passes the everyday selectors. Any other may be valid too, but counts as unchecked. */
function checkSelector(selector: string): void {
  const simple = selector.replace(ATTRIBUTE, '@').replace(PSEUDO_CLASS, '@');
  const compounds = simple.trim().split(/\s*[,>+~]\s*|\s+/);
  demand(!selector.includes('@') && compounds.every((compound) => COMPOUND.test(compound)));
}

const SELECTS: Entry = { ...raises('SyntaxError'), ...unlessConstant([0], checkSelector) };
const VALID_NAME = /^[a-z][a-z\d-]*$/i;
const NAMED = raisesUnless('InvalidCharacterError', VALID_NAME);
const INSERTS = raises('HierarchyRequestError');

/** A token is not empty and holds no white space. */
function takesTokens(count: number): Entry {
  const check = (...tokens: (string | undefined)[]): void =>
    demand(tokens[4] === undefined && tokens.every((token) => token === undefined || /^\S+$/.test(token)));
  return {
    ...raises('InvalidCharacterError SyntaxError'),
    ...unlessConstant([0, 1, 2, 3, 4].slice(0, count), check),
  };
}

export const DOM: Table = merge(
  members('Document#', {
    [`createComment createDocumentFragment createRange createTextNode execCommand getElementById getElementsByClassName
      getElementsByName getElementsByTagName getSelection hasFocus`]: SAFE,
    createElement: NAMED,
    createElementNS: {
      ...raisesUnless('InvalidCharacterError NamespaceError', /^(?!xmlns$)[a-z][a-z\d-]*$/i, 1),
    },
    'adoptNode importNode': throws('DOMException'),
    exitFullscreen: rejects('TypeError'),
  }),
  members('DocumentFragment#', { getElementById: SAFE }),
  members('DocumentOrShadowRoot#', { 'elementFromPoint elementsFromPoint': takesFinite(0, 1) }),
  members('ParentNode#', {
    'querySelector querySelectorAll': SELECTS,
    'append prepend replaceChildren': INSERTS,
  }),
  members('ChildNode#', { remove: SAFE, 'after before replaceWith': INSERTS }),
  members('Node#', {
    'cloneNode compareDocumentPosition contains getRootNode hasChildNodes isEqualNode isSameNode normalize':
      SAFE,
    appendChild: { ...INSERTS, returns: ['0'] },
    'insertBefore replaceChild': raises('HierarchyRequestError NotFoundError'),
    removeChild: { ...raises('NotFoundError'), returns: ['0'] },
  }),
  members('Element#', {
    [`checkVisibility getAttribute getAttributeNames getAttributeNS getBoundingClientRect getClientRects
      getElementsByClassName getElementsByTagName hasAttribute hasAttributes hasPointerCapture removeAttribute
      removeAttributeNS scroll scrollBy scrollIntoView scrollTo`]: SAFE,
    'closest matches': SELECTS,
    'setAttribute toggleAttribute': NAMED,
    'attachShadow insertAdjacentElement insertAdjacentHTML insertAdjacentText setAttributeNS':
      throws('DOMException'),
    'releasePointerCapture setPointerCapture': throws('DOMException'),
    requestFullscreen: rejects('TypeError'),
  }),
  members('Animatable#', { animate: throws('TypeError'), getAnimations: SAFE }),
  members('HTMLElement#', { click: SAFE, 'hidePopover showPopover togglePopover': throws('DOMException') }),
  members('HTMLOrSVGElement#', { 'blur focus': SAFE }),
  members('HTMLInputElement#', {
    'checkValidity reportValidity select setCustomValidity': SAFE,
    'setSelectionRange showPicker stepDown stepUp': throws('DOMException'),
  }),
  members('HTMLTextAreaElement#', {
    'checkValidity reportValidity select setCustomValidity setSelectionRange': SAFE,
  }),
  members('HTMLFormElement#', {
    'checkValidity reportValidity reset submit': SAFE,
    requestSubmit: { ...throws('DOMException', 'TypeError'), safeFor: { index: 0, types: ['nullish'] } },
  }),
  members('HTMLDialogElement#', { close: SAFE, 'show showModal': raises('InvalidStateError') }),

  members('DOMTokenList#', {
    'contains item': SAFE,
    forEach: visits('0'),
    'add remove': takesTokens(5),
    replace: takesTokens(2),
    toggle: takesTokens(1),
  }),
  ...['NodeList#', 'NodeListOf#'].map((prefix) => members(prefix, { item: SAFE, forEach: visits('0') })),
  members('', { 'HTMLCollectionBase#item HTMLCollectionOf#item FileList#item': SAFE }),
  // Only a computed style refuses changes.
  members('CSSStyleDeclarationBase#', {
    'getPropertyPriority getPropertyValue': SAFE,
    'removeProperty setProperty': {
      byState: {
        failures: exceptions('NoModificationAllowedError'),
        unless: { index: RECEIVER, types: ['inlineStyle'] },
      },
    },
  }),
  members('CSS.', { 'escape supports': SAFE }),
  classes('', {
    DOMParser: SAFE,
    XMLSerializer: SAFE,
    Image: SAFE,
    'KeyboardEvent FocusEvent InputEvent': SAFE,
  }),
  members('', { 'DOMParser#parseFromString XMLSerializer#serializeToString': SAFE }),
  members('', {
    'KeyboardEvent#getModifierState MouseEvent#getModifierState DataTransfer#getData DataTransfer#setData':
      SAFE,
  }),
  classes('', {
    'MouseEvent PointerEvent WheelEvent': {
      ...throws('TypeError'),
      ...unlessConstant([1], (init: object = {}) =>
        demand(Object.values(init).every((value) => typeof value !== 'number' || Number.isFinite(value))),
      ),
    },
  }),
  members('Range#', {
    'cloneRange collapse deleteContents getBoundingClientRect getClientRects selectNodeContents toString':
      SAFE,
    'insertNode selectNode setEnd setStart': throws('DOMException'),
  }),
  members('HTMLFormControlsCollection#', { namedItem: SAFE }),
  members('Selection#', { 'addRange removeAllRanges toString': SAFE, getRangeAt: raises('IndexSizeError') }),

  classes('', {
    'MutationObserver ResizeObserver': runsLater('0'),
    IntersectionObserver: {
      ...runsLater('0'),
      ...throws('DOMException:SyntaxError', 'RangeError'),
      ...unlessConstant([1], (options) => demand(options === undefined)),
    },
  }),
  ...['IntersectionObserver#', 'ResizeObserver#'].map((prefix) =>
    members(prefix, { 'disconnect observe unobserve': SAFE }),
  ),
  members('MutationObserver#', {
    'disconnect takeRecords': SAFE,
    observe: {
      ...throws('TypeError'),
      ...unlessConstant([1], (options: object) =>
        demand('childList' in options && Object.values(options).every(Boolean)),
      ),
    },
  }),
  members('CustomElementRegistry#', { get: SAFE, define: throws('DOMException') }),
);
