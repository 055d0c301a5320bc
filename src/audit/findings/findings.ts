// Words the findings about errors that reach no handler, and handlers that no error reaches.

import path from 'node:path';
import type { ts } from 'ts-morph';
import { pathOnDisk } from '../../files/paths.js';
import { groupBy } from '../../maps.js';
import type { Finding } from '../../diagnostics/finding.js';
import { findingAt, nodeValue, placeOf, type Escape, type Taggable } from '../../analysis/index.js';
import { breachBy } from './broken-contracts.js';
import { platformCallbacksIn } from '../callbacks.js';
import { deadCatchesIn } from './dead-catches.js';
import { believed } from '../doubts.js';
import { nameOfFault, stepsOf, type TracedFault } from '../faults.js';
import { faultsOfHandler } from '../routes/handlers.js';
import type { StageLayer } from '../routes/layers.js';
import { loosePromisesIn, rejectionsOf } from '../loose-promises.js';
import { dropsPromise, PASS_IT_ON } from '../routes/routes.js';
import type { Tools } from '../tools.js';

const MAX_NAMED = 3;

const warning = (node: ts.Node, rule: string, message: string): Finding =>
  findingAt(node, rule, 'warn', message);

/** `floating-rejection` and `uncaught-callback` */
export function unhandledErrors(tools: Tools, statement: ts.Node): Finding[] {
  const findings: Finding[] = [];
  const add = (node: ts.Node, rule: string, faults: TracedFault[], say: (errors: string) => string): void => {
    if (faults.length > 0) findings.push(warning(node, rule, say(withOrigins(faults))));
  };
  for (const { call, during, remedy } of loosePromisesIn(statement)) {
    const when = during
      ? ` during the await on line ${placeOf(during).line}, before it has a handler`
      : ', and nothing handles that';
    add(
      call,
      'floating-rejection',
      rejectionsOf(tools, nodeValue(call)).faults,
      (errors) => `This promise can reject with ${errors}${when}. ${remedy}`,
    );
  }
  for (const { site, runner, remedy, thrown, throwsToCaller, rejected } of platformCallbacksIn(
    tools,
    statement,
  )) {
    add(
      site,
      'floating-rejection',
      rejected().faults,
      (errors) => `This callback can reject with ${errors}, and \`${runner}\` ignores its promise. ${remedy}`,
    );
    const alarming = thrown().faults.flatMap((fault) => believed(tools, fault, 'event') ?? []);
    add(
      site,
      'uncaught-callback',
      alarming.length > 0 && !throwsToCaller() ? alarming : [],
      (errors) =>
        `This callback can throw ${errors}, and \`${runner}\` runs it later, where nothing catches that. ${remedy}`,
    );
  }
  for (const reader of tools.layerReaders().filter(({ routers }) => routers.framework.awaits)) {
    const stages = reader
      .layersIn([statement])
      .flatMap((layer): StageLayer[] =>
        layer.kind === 'route' ? layer.stages : 'handler' in layer ? [layer] : [],
      );
    for (const [call, same] of groupBy(stages.filter(dropsPromise), (stage) => stage.call)) {
      const faults = same.flatMap(({ handler }) =>
        handler ? faultsOfHandler(tools, handler.value).rejected.faults : [],
      );
      const framework = `${reader.routers.framework.title} ${same[0]!.router.major}`;
      add(
        call,
        'floating-rejection',
        faults,
        (errors) =>
          `This handler can reject with ${errors}, and ${framework} ignores its promise. ${PASS_IT_ON}`,
      );
    }
  }
  return findings.sort((a, b) => a.line - b.line);
}

export function deadCatches(tools: Tools, statement: ts.Node): Finding[] {
  return deadCatchesIn(tools, statement).map(({ test, tested, arriving }) => {
    const instead = arriving.length > 0 ? `only ${listed(arriving)} can` : 'no known error gets this far';
    const message = `${tested} cannot reach this test: ${instead}. Remove the branch, or look for a missing await or an error that is wrapped on the way.`;
    return warning(test, 'dead-catch', message);
  });
}

export function brokenContracts(tools: Tools, taggable: Taggable, escapes: readonly Escape[]): Finding[] {
  const breach = breachBy(tools, taggable, escapes);
  if (!breach) return [];
  const { contract, faults } = breach;
  const message = `\`${taggable.name}\` can throw ${withOrigins(faults)}, which the tags of \`${contract.name}\` do not allow. Catch or convert the error here, or add it to those tags.`;
  return [warning(taggable.declaration, 'broken-contract', message)];
}

/** `Missing (from lockers.ts:4), SyntaxError (from lockers.ts:9)` */
function withOrigins(faults: readonly TracedFault[]): string {
  return listed(
    [...groupBy(faults, nameOfFault)].map(([name, [first]]) => {
      const origin = stepsOf(first!).at(-1);
      return origin ? `${name} (from ${path.basename(pathOnDisk(origin.file))}:${origin.line})` : name;
    }),
  );
}

function listed(names: readonly string[]): string {
  if (names.length <= MAX_NAMED + 1) return names.join(', ');
  return `${names.slice(0, MAX_NAMED).join(', ')} and ${names.length - MAX_NAMED} more`;
}
