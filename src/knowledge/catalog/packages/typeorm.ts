// TypeORM. Subscribers, transformers and the driver add errors of their own.

import { input, surroundings } from '../../failure.js';
import { DECORATOR, SAFE, awaits, rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const QUERIES = rejectsAtLeast(surroundings('QueryFailedError', 'the database refuses the query'));
const MUST_FIND = rejectsAtLeast(
  input('EntityNotFoundError', 'no row matches'),
  surroundings('QueryFailedError', 'the database refuses the query'),
);

export const TYPEORM: CatalogPackage = {
  versions: { typeorm: '>=0.3 <2' },
  entries: {
    '.': {
      [`Check ChildEntity Entity EventSubscriber Exclusion Generated Index JoinTable ManyToMany ManyToOne OneToMany OneToOne
    RelationId TableInheritance Tree TreeChildren TreeParent Unique ViewEntity *Column AfterInsert AfterLoad AfterRemove
    AfterUpdate BeforeInsert BeforeRemove BeforeUpdate`]: DECORATOR,
      'And Any Between Equal ILike In IsNull LessThan LessThanOrEqual Like MoreThan MoreThanOrEqual Not Or':
        SAFE,
    },
    'Repository# EntityManager# BaseEntity. BaseEntity#': {
      'findOneByOrFail findOneOrFail': MUST_FIND,
      [`average clear count countBy decrement delete exists existsBy find findAndCount findAndCountBy findBy findOne findOneBy
    increment insert maximum minimum preload query recover reload remove restore save softDelete softRemove sum update upsert`]:
        QUERIES,
    },
    'DataSource# EntityManager#': { transaction: { ...QUERIES, ...awaits('last') }, getRepository: SAFE },
    'DataSource#': {
      'destroy initialize': rejectsAtLeast(surroundings('Error', 'the database cannot be reached')),
      'query runMigrations synchronize': QUERIES,
    },
    'QueryRunner#': {
      'commitTransaction connect query release rollbackTransaction startTransaction': QUERIES,
    },
    '*QueryBuilder#': {
      getOneOrFail: MUST_FIND,
      'execute getCount getExists getMany getManyAndCount getOne getRawAndEntities getRawMany getRawOne':
        QUERIES,
    },
  },
};
