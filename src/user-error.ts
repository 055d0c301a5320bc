/** A fault in the input or the environment: shown as one message, without a stack trace, with exit code 2. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
