/** A fault in the ratings or the plan, as opposed to a bug. `path` leads to the field at fault. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly path: readonly PropertyKey[];

  constructor(message: string, path: readonly PropertyKey[] = []) {
    super(message);
    this.path = path;
  }
}
