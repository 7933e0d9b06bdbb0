/** A mistake that the user can put right. The command prints its message and nothing else. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

/** Each library has an InputError class of its own, so they are told by name. */
export function isInputError(error: unknown): error is Error & { path: readonly PropertyKey[] } {
  return error instanceof Error && error.name === 'InputError';
}

export function isUserMistake(error: unknown): error is Error {
  return error instanceof UserError || isInputError(error);
}
