export class NotFoundError extends Error {}

export class CardDeclinedError extends Error {}
