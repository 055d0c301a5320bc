// React. Effects run after the component returns, and their errors go to an error boundary.

import { misuse } from '../../failure.js';
import { GIVES_ANYTHING, SAFE, STRING, manages, runs, runsLater, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const REACT: CatalogPackage = {
  versions: { react: '>=16.8 <19' },
  spellings: [[/^\.React\./, '.']],
  entries: {
    '.': {
      useState: { ...runs('0'), instance: 'State' },
      // A reducer runs in the render that follows a dispatch.
      useReducer: { callbacks: ['0', '2'].map((callee) => ({ callee, when: 'now' })), instance: 'State' },
      useTransition: { instance: 'Transition' },
      useMemo: { ...runs('0'), returns: ['0()'] },
      'useCallback useDeferredValue': { returns: ['0'] },
      'useEffect useInsertionEffect useLayoutEffect': {
        callbacks: [{ callee: '0', when: 'managed', dropsPromise: true }],
      },
      useImperativeHandle: manages('1'),
      useSyncExternalStore: {
        ...GIVES_ANYTHING,
        callbacks: [
          { callee: '0', when: 'managed' },
          { callee: '1', when: 'now' },
          { callee: '2', when: 'now' },
        ],
      },
      useContext: GIVES_ANYTHING,
      useId: STRING,
      startTransition: runs('0'),
      'forwardRef lazy memo': manages('0'),
      'cloneElement createContext createElement createRef isValidElement useDebugValue useRef Component PureComponent':
        SAFE,
    },
    'State#': { 1: manages('0') },
    'Transition#': { 1: runs('0') },
    // An object is no valid child.
    'Children. ReactChildren#': {
      'count only toArray': throws(misuse('Error', 'a child is not valid')),
      'forEach map': { ...throws(misuse('Error', 'a child is not valid')), ...runs('1') },
    },
    'Component#': { setState: manages('0', '1'), forceUpdate: manages('0') },
    'BaseSyntheticEvent#': {
      'isDefaultPrevented isPropagationStopped persist preventDefault stopPropagation': SAFE,
    },
  },
};

/** From version 19, React takes the error of a transition: it is reported as uncaught, or goes to a boundary. */
export const REACT_19: CatalogPackage = {
  ...REACT,
  versions: { react: '^19' },
  entries: {
    ...REACT.entries,
    '.': { ...REACT.entries['.'], startTransition: runsLater('0') },
    'Transition#': { 1: manages('0') },
  },
};
