import { initTRPC, TRPCError } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';

async function open() {
  throw new RangeError('The door is stuck');
}

const t = initTRPC.create();
const guarded = t.procedure.use(async () => await open());
const router = t.router({
  bare: t.procedure.query(async () => await open()),
  unlock: t.procedure.mutation(async () => await open()),
  behind: guarded.query(() => 'open'),
  chosen: t.procedure.query(() => {
    throw new TRPCError({ code: 'NOT_FOUND' });
  }),
});
createHTTPServer({ router }).listen(Number(process.env.PORT), '127.0.0.1');
