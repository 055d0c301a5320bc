// LoopBack 4: decorators that record metadata, and the repository's calls into a connector.

import type { Entry } from '../../entry.js';
import { input, misuse, surroundings, type Failure } from '../../failure.js';
import { DECORATOR, OPEN, SAFE, rejects, rejectsAtLeast, throwsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const INVALID = input('loopback-datasource-juggler.ValidationError', 'the data does not fit the model');
const NOT_FOUND = input('EntityNotFoundError:ENTITY_NOT_FOUND', 'there is no such entity');

/** It runs components, connectors and bindings that are looked up by name, so its code tells nothing. */
const WIRING = OPEN;

/** `Error` stands for whichever classes the connector has. Observers and overrides are the project's own code. */
function stores(...failures: Failure[]): Entry {
  return {
    ...rejects(...failures, surroundings('Error', 'the data source fails')),
    open: 'rejects',
    hookedBy: ['entityToData', 'observe', 'registerInclusionResolver', 'toEntity'],
  };
}

export const LOOPBACK: CatalogPackage = {
  versions: {
    '@loopback/repository': '>=4 <9',
    '@loopback/boot': '>=4 <9',
    '@loopback/context': '>=4 <9',
    '@loopback/core': '>=3 <8',
    '@loopback/openapi-v3': '>=6 <12',
    '@loopback/rest': '>=10 <16',
    '@loopback/service-proxy': '>=4 <9',
  },
  entries: {
    '.': {
      [`api belongsTo bind config del get hasMany hasOne inject inject.* injectable lifeCycleObserver model operation param
    param.** patch post property property.array put repository repository.getter requestBody response service`]:
        DECORATOR,
      'HttpErrors.*': SAFE,
      'BootMixin RepositoryMixin ServiceMixin': { returns: ['0', '?'] },
      'DefaultCrudRepository Entity Model RestApplication getService juggler.DataSource': WIRING,
    },
    'Application# RestApplication# RestServer#': { '*': WIRING },
    'Context#': {
      get: rejectsAtLeast(misuse('ResolutionError', 'nothing is bound to the key')),
      getSync: throwsAtLeast(misuse('ResolutionError', 'nothing is bound to the key')),
    },
    'DefaultCrudRepository#': {
      'count deleteAll exists find findOne updateAll': stores(),
      'create createAll': stores(INVALID),
      'deleteById findById updateById': stores(NOT_FOUND),
      'replaceById save': stores(INVALID, NOT_FOUND),
    },
  },
};
