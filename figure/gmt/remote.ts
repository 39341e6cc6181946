/** Has GMT fetch files from its data server, and says why when it cannot. */
import { GMTFileError, GMTModuleError, GMTNetworkError } from "../system/errors.ts";
import * as fs from "../system/fs.ts";
import { environment, isNotGranted } from "../system/host.ts";
import { Command } from "./command.ts";
import { compute, engine } from "./engine.ts";
import { textOutput } from "./operands/outputs.ts";

function isWritable(folder: string): boolean {
  try {
    fs.mkdir(folder, { recursive: true });
    fs.remove(fs.tempFile({ dir: folder }));
    return true;
  } catch (error) {
    // The runtime's permissions do not bind libgmt.
    return isNotGranted(error);
  }
}

/** The error for a remote file that did not arrive. `messages` are GMT's. */
export function notFetched(name: string, messages: readonly string[], cause?: unknown): Error {
  const { userFolder, cacheFolder } = engine().home;
  const folder = [userFolder, cacheFolder].find((it) => !isWritable(it));
  if (folder) {
    return new GMTFileError(
      `Cannot fetch ${name}: GMT keeps downloads in ${JSON.stringify(folder)}, which cannot be ` +
        "written. Set GMT_USERDIR to a folder that exists and can be",
      { cause },
    );
  }
  const server = name.startsWith("@")
    ? ` from ${environment("GMT_DATA_SERVER") ?? "GMT's data server"}`
    : "";
  return new GMTNetworkError(
    `Cannot fetch ${name}${server}: the server cannot be reached or does not have it, and there ` +
      `is no copy in ${JSON.stringify(userFolder)}. Check the connection` +
      (server && ", or name another mirror in GMT_DATA_SERVER") +
      messages.slice(0, 3).map((message) => `\n  ${message}`).join(""),
    { cause },
  );
}

const NOT_FETCHED = /curl|download|remote|server|(not|n't|cannot) (find|found)|no such file/i;

/** Runs `action`, in which GMT fetches `name` unless it has a copy. */
export function fetching<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    if (error.messages.length && !error.messages.some((it) => NOT_FETCHED.test(it))) throw error;
    throw notFetched(name, error.messages, error);
  }
}

/** The path of a remote file on this machine, after GMT has fetched it if need be. */
export function localCopy(name: string): string {
  const output = textOutput();
  fetching(name, () => compute(new Command("which").input(name).set("-G", "a").output(output)));
  if (!output.value.trim()) throw notFetched(name, []);
  return output.value.trim();
}
