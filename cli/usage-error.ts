/** Something that the user can put right. The command prints its message as one line, and exits with status 2. */
export class UsageError extends Error {}
