import classNames from 'classnames';
import { clsx } from 'clsx';

export const quiet = {
  clsx: () => clsx('a', null, [1, { b: true }]),
  classNames: () => classNames('a', null, [1, { b: true }]),
};

export const subjects = { made: { classNames, clsx } };
