import { errAsync, okAsync, ResultAsync } from 'neverthrow';

const parse = (text: string): unknown => JSON.parse(text);

export const fails = {
  inMap: () =>
    okAsync('{')
      .map(parse)
      .mapErr(() => 0),
  inMapErr: () => errAsync('{').mapErr(parse),
  inAndThen: () => okAsync('{').andThen((text) => okAsync(parse(text))),
  inMatch: () => okAsync('{').match(parse, () => 0),
  unsafePromise: () => ResultAsync.fromSafePromise(Promise.reject(new RangeError('No'))),
};

export const quiet = {
  failure: () => errAsync('no').mapErr(() => 0),
};
