/**
 * What finding and starting libgmt needs of the runtime: variables, files and one program. A
 * search asks for no permission. What is not granted counts as not there.
 */
import { cString } from "./memory.ts";

/** A system, such as `"linux"`, `"darwin"` or `"windows"`. */
export type Platform = typeof Deno.build.os;

export const OS: Platform = Deno.build.os;
export const ARCH: string = Deno.build.arch;

function may(query: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(query).state === "granted";
}

/** Whether a variable may be read and set without asking. */
export const mayUseVariable = (variable: string): boolean => may({ name: "env", variable });

/** A variable's value, which may be empty. It throws without the permission. */
export const variable = (name: string): string | undefined => Deno.env.get(name);

/** A variable's value, unless it is empty or not granted. */
export function grantedVariable(name: string): string | undefined {
  return mayUseVariable(name) && variable(name) || undefined;
}

/** Sets a variable for this runtime, for its children and for C. `undefined` removes it. */
export type VariableSetter = (name: string, value: string | undefined) => void;

/**
 * On Windows the C runtime keeps a copy of the environment, and `getenv` reads only that. Its
 * `_putenv_s` changes the copy, and removes a variable that is given no value. `cRuntime` is its DLL.
 */
export function variableSetter(cRuntime?: string): VariableSetter {
  let put: ((name: BufferSource, value: BufferSource) => number) | undefined;
  return (name, value) => {
    if (cRuntime) {
      put ??= Deno.dlopen(cRuntime, {
        // errno_t _putenv_s(const char *name, const char *value)
        _putenv_s: { parameters: ["buffer", "buffer"], result: "i32" },
      }).symbols._putenv_s;
      put(cString(name), cString(value ?? ""));
    }
    // This comes second, since `_putenv_s` passes the value on to Windows in the wrong code page.
    if (value === undefined) Deno.env.delete(name);
    else Deno.env.set(name, value);
  };
}

export const setVariable: VariableSetter = variableSetter(
  OS === "windows" ? "ucrtbase.dll" : undefined,
);

function reading<T>(path: string, action: () => T): T | undefined {
  try {
    return may({ name: "read", path }) ? action() : undefined;
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => !!reading(path, () => Deno.statSync(path).isFile);

export const isFolder = (path: string): boolean =>
  !!reading(path, () => Deno.statSync(path).isDirectory);

/** The absolute path of a file, with its links followed and forward slashes. */
export function realPath(path: string): string | undefined {
  const real = reading(path, () => Deno.realPathSync(path));
  return OS === "windows" ? real?.replaceAll("\\", "/") : real;
}

/** The files that are mapped into this process, one a line, where the system tells. */
export function mappedFiles(): string {
  return reading("/proc/self/maps", () => Deno.readTextFileSync("/proc/self/maps")) ?? "";
}

/** Whether a program may be run without asking. */
export const mayRun = (command: string): boolean => may({ name: "run", command });

/** What a program prints, if it may be run and succeeds. */
export function outputOf(command: string, args: string[]): string | undefined {
  try {
    if (!mayRun(command)) return undefined;
    const { success, stdout } = new Deno.Command(command, { args, stdin: "null", stderr: "null" })
      .outputSync();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  } catch {
    return undefined;
  }
}
