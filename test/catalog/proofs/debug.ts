import createDebug from 'debug';
import { circular } from './support/setting';

const debug = createDebug('proof');
Object.assign(debug, { enabled: true, log() {} });

export const quiet = {
  cycle: () => debug('%O %o', circular, 1n),
  extended: () => debug.extend('more')('text'),
};

export const subjects = { createDebug, debug, made: { debug } };

/** Version 2 has no `extend`. */
export const newerOnly = ['quiet.extended'];
