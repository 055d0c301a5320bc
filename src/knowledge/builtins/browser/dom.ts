// Documents and elements, listed under the interfaces that declare them.

import { RECEIVER, type Entry, type Table } from '../../entry.js';
import { input, misuse, rarely, surroundings } from '../../failure.js';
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
import { takesFinite, throwsUnless } from './shorthand.js';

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

const SELECTS: Entry = {
  ...throws(input('DOMException:SyntaxError', 'the selector is not valid')),
  ...unlessConstant([0], checkSelector),
};
const VALID_NAME = /^[a-z][a-z\d-]*$/i;
const NAMED = throwsUnless(
  [rarely(input('DOMException:InvalidCharacterError', 'the name has a character that is not allowed'))],
  VALID_NAME,
);
const INSERTS = throws(misuse('DOMException:HierarchyRequestError', 'the node cannot go at that place'));

/** A token is not empty and holds no white space. */
function takesTokens(count: number): Entry {
  const check = (...tokens: (string | undefined)[]): void =>
    demand(tokens[4] === undefined && tokens.every((token) => token === undefined || /^\S+$/.test(token)));
  return {
    ...throws(
      rarely(input('DOMException:InvalidCharacterError', 'a token holds white space')),
      rarely(input('DOMException:SyntaxError', 'a token is empty')),
    ),
    ...unlessConstant([0, 1, 2, 3, 4].slice(0, count), check),
  };
}

export const DOM: Table = merge(
  members('Document#', {
    [`createComment createDocumentFragment createRange createTextNode execCommand getElementById getElementsByClassName
      getElementsByName getElementsByTagName getSelection hasFocus`]: SAFE,
    createElement: NAMED,
    createElementNS: {
      ...throwsUnless(
        [
          rarely(input('DOMException:InvalidCharacterError', 'the name has a character that is not allowed')),
          misuse('DOMException:NamespaceError', 'the prefix does not fit the namespace'),
        ],
        /^(?!xmlns$)[a-z][a-z\d-]*$/i,
        1,
      ),
    },
    'adoptNode importNode': throws(misuse('DOMException', 'a document or a shadow root cannot be moved')),
    exitFullscreen: rejects(surroundings('TypeError', 'the page is not in full screen')),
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
    'insertBefore replaceChild': throws(
      misuse('DOMException:HierarchyRequestError', 'the node cannot go at that place'),
      misuse('DOMException:NotFoundError', 'the reference node is not a child'),
    ),
    removeChild: {
      ...throws(misuse('DOMException:NotFoundError', 'the node is not a child')),
      returns: ['0'],
    },
  }),
  members('Element#', {
    [`checkVisibility getAttribute getAttributeNames getAttributeNS getBoundingClientRect getClientRects
      getElementsByClassName getElementsByTagName hasAttribute hasAttributes hasPointerCapture removeAttribute
      removeAttributeNS scroll scrollBy scrollIntoView scrollTo`]: SAFE,
    'closest matches': SELECTS,
    'setAttribute toggleAttribute': NAMED,
    'attachShadow insertAdjacentElement insertAdjacentHTML insertAdjacentText setAttributeNS': throws(
      misuse('DOMException', 'the element does not allow this change'),
    ),
    'releasePointerCapture setPointerCapture': throws(
      rarely(surroundings('DOMException', 'the pointer is no longer active')),
    ),
    requestFullscreen: rejects(surroundings('TypeError', 'the browser refuses full screen')),
  }),
  members('Animatable#', {
    animate: throws(misuse('TypeError', 'the keyframes or the timing are not valid')),
    getAnimations: SAFE,
  }),
  members('HTMLElement#', {
    click: SAFE,
    'hidePopover showPopover togglePopover': throws(
      misuse('DOMException', 'the element is not a popover, or is in the wrong state'),
    ),
  }),
  members('HTMLOrSVGElement#', { 'blur focus': SAFE }),
  members('HTMLInputElement#', {
    'checkValidity reportValidity select setCustomValidity': SAFE,
    'setSelectionRange showPicker stepDown stepUp': throws(
      misuse('DOMException', "the input's type does not support this"),
    ),
  }),
  members('HTMLTextAreaElement#', {
    'checkValidity reportValidity select setCustomValidity setSelectionRange': SAFE,
  }),
  members('HTMLFormElement#', {
    'checkValidity reportValidity reset submit': SAFE,
    requestSubmit: {
      ...throws(
        misuse('DOMException', 'the button belongs to another form'),
        misuse('TypeError', 'the element is not a submit button'),
      ),
      safeFor: { index: 0, types: ['nullish'] },
    },
  }),
  members('HTMLDialogElement#', {
    close: SAFE,
    'show showModal': throws(
      misuse('DOMException:InvalidStateError', 'the dialog is already open, or is not in the page'),
    ),
  }),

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
        failures: [misuse('DOMException:NoModificationAllowedError', 'a computed style cannot be changed')],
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
      ...throws(misuse('TypeError', 'a coordinate is not finite')),
      ...unlessConstant([1], (init: object = {}) =>
        demand(Object.values(init).every((value) => typeof value !== 'number' || Number.isFinite(value))),
      ),
    },
  }),
  members('Range#', {
    'cloneRange collapse deleteContents getBoundingClientRect getClientRects selectNodeContents toString':
      SAFE,
    'insertNode selectNode setEnd setStart': throws(
      misuse('DOMException', 'the node or the offset cannot bound a range'),
    ),
  }),
  members('HTMLFormControlsCollection#', { namedItem: SAFE }),
  members('Selection#', {
    'addRange removeAllRanges toString': SAFE,
    getRangeAt: throws(input('DOMException:IndexSizeError', 'nothing is selected at that index')),
  }),

  classes('', {
    'MutationObserver ResizeObserver': runsLater('0'),
    IntersectionObserver: {
      ...runsLater('0'),
      ...throws(
        misuse('DOMException:SyntaxError', 'the margin is not valid'),
        misuse('RangeError', 'a threshold is outside 0 to 1'),
      ),
      ...unlessConstant([1], (options) => demand(options === undefined)),
    },
  }),
  ...['IntersectionObserver#', 'ResizeObserver#'].map((prefix) =>
    members(prefix, { 'disconnect observe unobserve': SAFE }),
  ),
  members('MutationObserver#', {
    'disconnect takeRecords': SAFE,
    observe: {
      ...throws(misuse('TypeError', 'the options ask for no kind of change')),
      ...unlessConstant([1], (options: object) =>
        demand('childList' in options && Object.values(options).every(Boolean)),
      ),
    },
  }),
  members('CustomElementRegistry#', {
    get: SAFE,
    define: throws(misuse('DOMException', 'the name is taken, or is not valid')),
  }),
);
