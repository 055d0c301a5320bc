// Which members errors have.

/** Every error has these. */
export const ERROR_MEMBERS: ReadonlySet<string> = new Set([
  'message',
  'name',
  'stack',
  'constructor',
  'toString',
]);

/** By class: the members that it has only when the server has answered. */
export const OPTIONAL_MEMBERS: Record<string, string[] | undefined> = {
  AxiosError: ['response'],
  RequestError: ['response'],
  FetchError: ['response', 'data'],
};
