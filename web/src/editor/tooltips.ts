/** A tooltip is plain text, so the code in an engine's message gets quotes in place of its backticks. */
export const quoted = (message: string) => message.replace(/`([^`]+)`/g, "‘$1’");
