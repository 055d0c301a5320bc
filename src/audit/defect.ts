// A finding together with what a repair of it needs to know.

import type { ts } from 'ts-morph';
import type { HandedCallback } from './callbacks/callback.js';
import type { Catch } from './catches.js';
import type { UnheardEmitter } from './emitters/emitters.js';
import type { LoosePromise } from './loose-promises.js';
import type { StageLayer } from './routes/layers.js';

export type DefectDetail =
  | { kind: 'loose-promise'; loose: LoosePromise }
  | { kind: 'callback'; handed: HandedCallback; channel: 'throws' | 'rejects' }
  | { kind: 'route-handler'; stages: StageLayer[] }
  | { kind: 'emitter'; unheard: UnheardEmitter }
  | { kind: 'replaced-error'; handler: Catch; made: ts.NewExpression }
  | { kind: 'jump-from-finally'; jump: ts.Statement; statement: ts.TryStatement }
  | {
      kind: 'swallowed-signal';
      handler: ts.CatchClause;
      module: string;
      tests: string[];
      testRethrows: boolean;
    }
  | { kind: 'missing-member'; handler: Catch; member: ts.PropertyAccessExpression }
  | { kind: 'second-answer'; first: ts.CallExpression };

export interface Defect {
  rule: string;
  node: ts.Node;
  message: string;
  /** The classes that it is about, by which a baseline knows it. */
  errors: string[];
  /** Absent where there is no repair. */
  detail?: DefectDetail;
}
