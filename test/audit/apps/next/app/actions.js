'use server';

import { open } from '../faults';

export async function unlock() {
  await open();
}
