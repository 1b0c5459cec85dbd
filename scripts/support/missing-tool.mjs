/** The machine lacks something. The message is one line for the user, and needs no stack trace. */
export class MissingToolError extends Error {}
