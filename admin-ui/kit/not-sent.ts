/** The console's own reason for not sending a command, as a sentence for the operator. */
export class NotSent extends Error {}
