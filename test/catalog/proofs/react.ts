import { inComponent } from './support/react';
import {
  Children,
  createContext,
  createElement,
  memo,
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import * as react from 'react';
import { boom } from './support/setting';

export const around = inComponent;
const Theme = createContext('light');

export const fails = {
  memo: () => useMemo(boom, []),
  initialState: () => useState(boom),
  initialiser: () => useReducer((state: number) => state, 0, boom),
  snapshot: () => useSyncExternalStore(() => () => {}, boom),
  callback: () => useCallback(boom, [])(),
  eachChild: () => Children.forEach('child', boom),
  objectChild: () => Children.count({} as never),
};

export const quiet = {
  effect: () => useEffect(boom, []),
  layoutEffect: () => useLayoutEffect(boom, []),
  callback: () => void useCallback(boom, []),
  state() {
    const [count, setCount] = useState(0);
    if (count === 0) setCount(1);
  },
  context: () => useContext(Theme),
  ref: () => void useRef(boom),
  element: () => createElement(memo(boom)),
};

export const subjects = { react };
