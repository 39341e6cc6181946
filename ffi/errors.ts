/** The base of every error that gmtts throws. */
export class GMTError extends Error {
  /** Makes an error that bears the name of its class. */
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** libgmt cannot be found, loaded or started. */
export class GMTLibraryError extends GMTError {}

/** The installed GMT is too old, for gmtts as a whole or for one feature. */
export class GMTVersionError extends GMTError {}

/** Deno was not granted a permission that the call needs. */
export class GMTPermissionError extends GMTError {}

/** A GMT module failed, or logged an error. */
export class GMTModuleError extends GMTError {
  /** The module and its arguments, as they would follow `gmt` on a command line. */
  readonly command: readonly string[];
  /** What the module returned. It is 0 when the module only logged its error. */
  readonly status: number;
  /** The errors that GMT logged. */
  readonly messages: readonly string[];

  /** Describes the failure of `command`. */
  constructor(command: readonly string[], status: number, messages: readonly string[]) {
    // What follows the first two is seldom more than their echo.
    const cause = messages.slice(0, 2).join("\n  ") || `it ended with status ${status}`;
    super(`GMT's ${command[0]} failed: ${cause}\n  Command: gmt ${command.join(" ")}`);
    this.command = command;
    this.status = status;
    this.messages = messages;
  }
}

/** Whether Deno threw `error` for want of a permission. */
export function isNotGranted(error: unknown): error is Error {
  return error instanceof Deno.errors.NotCapable;
}

/** Restates Deno's refusal of a permission, with what gmtts was trying to do. */
export function notGranted(action: string, error: Error): GMTPermissionError {
  return new GMTPermissionError(`Cannot ${action}: ${error.message}`, { cause: error });
}

/** Reads an environment variable. Without the permission for it, the variable counts as unset. */
export function environment(name: string): string | undefined {
  try {
    return Deno.env.get(name) || undefined;
  } catch (error) {
    if (isNotGranted(error)) return undefined;
    throw error;
  }
}
