/** One open `GMTAPI_CTRL`, with the checks that every use of it shares. */
import { GMTError, GMTLibraryError, isNotGranted, notGranted } from "./errors.ts";
import { mayUseVariable, OS, setVariable, variable } from "./host.ts";
import { GMT } from "./layout.ts";
import { library } from "./library.ts";
import { takeMessages } from "./log.ts";
import { type Address, cString, decodeBytes } from "./memory.ts";
import { libgmtPrinter } from "./stdio.ts";
import type { Symbols } from "./symbols.ts";
import { warn } from "./warnings.ts";

/** The most messages of one call that are passed on. GMT may log one for each row of a table. */
const MOST_MESSAGES = 20;

/** Passes warnings on, and returns the errors logged since the last look. */
export function loggedErrors(): string[] {
  const errors = new Set<string>();
  let warnings = 0;
  for (const { source, level, message } of takeMessages()) {
    if (level === "error") {
      if (errors.size < MOST_MESSAGES) errors.add(message);
    } else if (level === "info" || ++warnings <= MOST_MESSAGES) warn(source, message, level);
  }
  if (warnings > MOST_MESSAGES) warn("gmt", `${warnings - MOST_MESSAGES} more warnings followed`);
  return [...errors];
}

/** What a program may have set for GMT. On Windows, that does not reach C unless we pass it on. */
const USERS_VARIABLES = [
  ...["GMT_CACHEDIR", "GMT_DATADIR", "GMT_DATA_SERVER", "GMT_DATA_UPDATE_INTERVAL"],
  ...["GMT_SHAREDIR", "GMT_TMPDIR", "GMT_USERDIR", "X2SYS_HOME"],
];

/** GMT takes the place of a workflow from the environment alone, while it opens a session. */
export function withEnvironment<T>(variables: Record<string, string>, action: () => T): T {
  const before: [string, string | undefined][] = [];
  try {
    if (OS === "windows") {
      for (const name of USERS_VARIABLES.filter(mayUseVariable)) setVariable(name, variable(name));
    }
    for (const name in variables) {
      before.push([name, variable(name)]);
      setVariable(name, variables[name]);
    }
    return action();
  } catch (error) {
    throw isNotGranted(error) ? notGranted("start GMT", error) : error;
  } finally {
    for (const [name, value] of before) setVariable(name, value);
  }
}

/** What `GMT_Create_Data` needs to know of a new container. */
export interface Shape {
  mode: number;
  dimensions?: readonly number[];
  region?: readonly number[];
  spacing?: readonly number[];
  registration?: number;
  pad?: number;
}

/** A session of libgmt, with the containers and arrays that it holds. */
export class Api {
  readonly c: Symbols = library().symbols;
  readonly pointer: Address;
  /** Arrays of ours that GMT has the address of. */
  readonly held: unknown[] = [];
  /** GMT's containers that were made for us. */
  readonly containers: Address[] = [];

  constructor(variables: Record<string, string>, history: boolean) {
    const mode = GMT.SESSION_NOEXIT | GMT.SESSION_EXTERNAL | GMT.SESSION_NOGDALCLOSE |
      (history ? 0 : GMT.SESSION_NOHISTORY);
    const pointer = withEnvironment(
      variables,
      () =>
        libgmtPrinter().during((print) =>
          this.c.GMT_Create_Session(cString("gmtts"), GMT.PAD_DEFAULT, mode, print)
        ),
    );
    const messages = takeMessages();
    if (!pointer) {
      const why = messages.map(({ message }) => message).join("\n  ");
      throw new GMTLibraryError(`Cannot start GMT from "${library().path}": ${why}`);
    }
    this.pointer = pointer;
    for (const { source, level, message } of messages) {
      warn(source, message, level === "info" ? level : "warning");
    }
  }

  /** Throws `Cannot ACTION` if `failed`, or if GMT logged an error. */
  check(action: string, failed: boolean | number): void {
    const errors = loggedErrors();
    if (!failed && !errors.length) return;
    throw new GMTError(`Cannot ${action}: ${errors.join("\n  ") || "GMT refused"}`);
  }

  /** Checks a container that GMT returned, and notes it for `release`. */
  adopt(action: string, container: Deno.PointerValue): Address {
    if (container) this.containers.push(container);
    this.check(action, !container);
    return container!;
  }

  create(family: number, geometry: number, shape: Shape): Address {
    const { mode, dimensions, region, spacing, registration = 0, pad = 0 } = shape;
    const sizes = dimensions && new BigUint64Array(4);
    dimensions?.forEach((size, i) => sizes![i] = BigInt(size));
    const doubles = (values?: readonly number[]) =>
      values ? Float64Array.of(...values, 0, 0) : null;
    const container = this.c.GMT_Create_Data(
      this.pointer,
      family,
      geometry,
      mode,
      sizes ?? null,
      doubles(region),
      doubles(spacing),
      registration,
      pad,
      null,
    );
    return this.adopt("make room for the data in GMT", container);
  }

  /** Opens a virtual file and returns its name. */
  open(family: number, geometry: number, direction: number, data: Deno.PointerValue): string {
    const name = new Uint8Array(GMT.VF_LEN);
    const status = this.c.GMT_Open_VirtualFile(
      this.pointer,
      family,
      geometry,
      direction,
      data,
      name,
    );
    this.check("open a virtual file", status);
    return decodeBytes(name);
  }

  /** The container that a module left in a virtual file. */
  result(name: string): Address {
    const container = this.c.GMT_Read_VirtualFile(this.pointer, cString(name));
    return this.adopt(`read the result in ${name}`, container);
  }

  /** Frees the containers made so far. */
  release(): void {
    for (const container of this.containers.splice(0)) {
      this.c.GMT_Destroy_Data(this.pointer, BigUint64Array.of(Deno.UnsafePointer.value(container)));
    }
    this.held.length = 0;
    takeMessages();
  }

  /** Ends the session, which writes its history and frees all that it holds. */
  close(): void {
    libgmtPrinter().during(() => this.c.GMT_Destroy_Session(this.pointer));
    this.held.length = 0;
    takeMessages();
  }
}
