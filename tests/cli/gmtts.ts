/** The command, run as a user runs it. */
import { ROOT } from "../support/mod.ts";

/** The words that start the command. */
export const GMTTS = [Deno.execPath(), "run", "-A", "--quiet", `${ROOT}/cli/main.ts`];

/** Runs a program to its end without blocking. `input` goes to it through a pipe. */
export async function spawn(
  [program, ...args]: string[],
  { input, ...options }: Deno.CommandOptions & { input?: string | Uint8Array } = {},
) {
  const child = new Deno.Command(program, {
    ...options,
    args,
    env: { NO_COLOR: "1", GMT_DATA_UPDATE_INTERVAL: "off", ...options.env },
    stdin: input === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const fed = input !== undefined && new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout: bytes, stderr }] = await Promise.all([child.output(), fed]);
  const decoder = new TextDecoder();
  return { code, bytes, stdout: decoder.decode(bytes), stderr: decoder.decode(stderr) };
}

/** Runs the command. A string is split at its spaces. */
export function gmtts(line: string | string[], options?: Parameters<typeof spawn>[1]) {
  const words = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
  return spawn([...GMTTS, ...words], options);
}
