import { open } from '../../../faults';

export default async function handler(request, response) {
  response.json(await open());
}
