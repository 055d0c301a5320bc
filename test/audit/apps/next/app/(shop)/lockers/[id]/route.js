import { notFound } from 'next/navigation';
import { Broken, open } from '../../../../faults';

const logged = (handler) => async (request) => await handler(request);

export async function GET() {
  return Response.json(await open());
}

export const POST = logged(async () => {
  throw new Broken('Wrapped');
});

export async function PUT() {
  void open();
  await new Promise((resolve) => setTimeout(resolve, 50));
  return new Response(null, { status: 500 });
}

export async function DELETE() {
  notFound();
}
