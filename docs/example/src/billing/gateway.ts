import { CardDeclinedError } from '../errors';

export class Gateway {
  static get limitInCents() {
    return 500_000;
  }

  async charge(cents: number): Promise<string> {
    if (cents > Gateway.limitInCents) throw new CardDeclinedError('Over the limit');
    return `Charged ${cents / 100} EUR`;
  }
}
