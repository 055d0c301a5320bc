// Every file of the catalog.

import { CHROME } from './hosts/chrome.js';
import { ELECTRON } from './hosts/electron.js';
import { REACT_NATIVE } from './hosts/react-native.js';
import type { CatalogPackage } from './package.js';
import { AWS_SDK } from './packages/aws-sdk.js';
import { AXIOS, AXIOS_0 } from './packages/axios.js';
import { CLASS_NAMES } from './packages/class-names.js';
import { CLASS_VALIDATOR } from './packages/class-validator.js';
import { COLOURS } from './packages/colours.js';
import { DATE_FNS } from './packages/date-fns.js';
import { DEBUG } from './packages/debug.js';
import { EXECA } from './packages/execa.js';
import { EXPRESS } from './packages/express.js';
import { FASTIFY } from './packages/fastify.js';
import { IOREDIS } from './packages/ioredis.js';
import { KNEX } from './packages/knex.js';
import { KOA } from './packages/koa.js';
import { LODASH } from './packages/lodash.js';
import { LOGGERS } from './packages/loggers.js';
import { LOOPBACK } from './packages/loopback.js';
import { MONGODB } from './packages/mongodb.js';
import { MONGOOSE } from './packages/mongoose.js';
import { MYSQL2 } from './packages/mysql2.js';
import { NESTJS } from './packages/nestjs.js';
import { NEVERTHROW } from './packages/neverthrow.js';
import { PG } from './packages/pg.js';
import { PINO } from './packages/pino.js';
import { PRISMA } from './packages/prisma.js';
import { REACT, REACT_19 } from './packages/react.js';
import { REACT_HOOK_FORM } from './packages/react-hook-form.js';
import { REACT_ROUTER } from './packages/react-router.js';
import { RXJS } from './packages/rxjs.js';
import { SEMVER, SEMVER_6 } from './packages/semver.js';
import { SEQUELIZE } from './packages/sequelize.js';
import { SVELTE } from './packages/svelte.js';
import { TANSTACK_QUERY } from './packages/tanstack-query.js';
import { TYPEORM } from './packages/typeorm.js';
import { VUE } from './packages/vue.js';
import { VUE_ROUTER } from './packages/vue-router.js';
import { VUEUSE } from './packages/vueuse.js';
import { WINSTON } from './packages/winston.js';

/** What runs an application, and cannot be run by the catalog's proofs. */
export const HOSTS: readonly CatalogPackage[] = [CHROME, ELECTRON, REACT_NATIVE];

export const PACKAGES: CatalogPackage[] = [
  AWS_SDK,
  AXIOS,
  AXIOS_0,
  CLASS_NAMES,
  CLASS_VALIDATOR,
  COLOURS,
  DATE_FNS,
  DEBUG,
  EXECA,
  EXPRESS,
  FASTIFY,
  IOREDIS,
  KNEX,
  KOA,
  LODASH,
  LOGGERS,
  LOOPBACK,
  MONGODB,
  MONGOOSE,
  MYSQL2,
  NESTJS,
  NEVERTHROW,
  PG,
  PINO,
  PRISMA,
  REACT,
  REACT_19,
  REACT_HOOK_FORM,
  REACT_ROUTER,
  RXJS,
  SEMVER,
  SEMVER_6,
  SEQUELIZE,
  SVELTE,
  TANSTACK_QUERY,
  TYPEORM,
  VUE,
  VUE_ROUTER,
  VUEUSE,
  WINSTON,
  ...HOSTS,
];

/** `get value`, for each `get:value` that a package lists. */
export const ACCESSOR_NAMES: ReadonlySet<string> = new Set(
  PACKAGES.flatMap(({ entries }) => Object.values(entries).flatMap(Object.keys))
    .flatMap((names) => names.match(/\b[gs]et:\w+/g) ?? [])
    .map((name) => name.replace(':', ' ')),
);

export const ACCESSOR_GROUPS: ReadonlySet<string> = new Set(
  PACKAGES.flatMap(({ accessorGroups = [] }) => accessorGroups),
);

export const REF_UNWRAPPERS: readonly string[] = PACKAGES.flatMap(({ refUnwrappers = [] }) => refUnwrappers);
