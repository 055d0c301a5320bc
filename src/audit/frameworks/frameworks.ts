// Every framework that the audit knows.

import { AMQPLIB } from './amqplib.js';
import { AWS_LAMBDA } from './aws-lambda.js';
import { AZURE } from './azure.js';
import { BULLMQ } from './bullmq.js';
import { CLOUDFLARE } from './cloudflare.js';
import { CRON } from './cron.js';
import { CRONER } from './croner.js';
import { ELECTRON } from './electron.js';
import { EXPRESS } from './express.js';
import { EXTENSIONS } from './extensions.js';
import { FASTIFY } from './fastify.js';
import { FIREBASE } from './firebase.js';
import { GOOGLE_CLOUD } from './google-cloud.js';
import { HONO } from './hono.js';
import { KOA } from './koa.js';
import { LOOPBACK } from './loopback.js';
import { NESTJS } from './nestjs.js';
import { NEXTJS } from './nextjs.js';
import { NODE_CRON } from './node-cron.js';
import { NODE_SCHEDULE } from './node-schedule.js';
import { PG_BOSS } from './pg-boss.js';
import { REACT } from './react.js';
import { REACT_NATIVE } from './react-native.js';
import { REACT_ROUTER } from './react-router.js';
import { SOCKET_IO } from './socket-io.js';
import { SVELTE } from './svelte.js';
import { SVELTEKIT } from './sveltekit.js';
import { TANSTACK_ROUTER } from './tanstack-router.js';
import { TRPC } from './trpc.js';
import { VUE } from './vue.js';
import { WS } from './ws.js';
import type { Framework, Titled } from './framework.js';

export const FRAMEWORKS: readonly Framework[] = [
  EXPRESS,
  FASTIFY,
  KOA,
  HONO,
  NESTJS,
  LOOPBACK,
  NEXTJS,
  SVELTEKIT,
  TRPC,
  SOCKET_IO,
  WS,
  CRON,
  CRONER,
  NODE_CRON,
  NODE_SCHEDULE,
  BULLMQ,
  PG_BOSS,
  AMQPLIB,
  VUE,
  SVELTE,
  REACT,
  REACT_ROUTER,
  TANSTACK_ROUTER,
  REACT_NATIVE,
  ELECTRON,
  EXTENSIONS,
  AWS_LAMBDA,
  CLOUDFLARE,
  FIREBASE,
  GOOGLE_CLOUD,
  AZURE,
];

function modelsOf<Model>(part: (framework: Framework) => Model | Model[] | undefined): Titled<Model>[] {
  return FRAMEWORKS.flatMap((framework) =>
    ([part(framework) ?? []].flat() as Model[]).map((model) => ({ ...model, title: framework.title })),
  );
}

export const ROUTERS = modelsOf(({ router }) => router);
export const CONTROLLERS = modelsOf(({ controllers }) => controllers);
export const FILE_CONVENTIONS = modelsOf(({ files }) => files);
export const SERVER_ACTIONS = modelsOf(({ actions }) => actions);
export const CALLBACKS = modelsOf(({ callbacks }) => callbacks);
export const COMPONENTS = modelsOf(({ components }) => components);
export const SIGNALS = modelsOf(({ signals }) => signals);
