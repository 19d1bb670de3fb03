/** A failure that whoever runs Carrel can mend. Its message is shown alone, with no stack. */
export class UserError extends Error {
  override name = 'UserError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
