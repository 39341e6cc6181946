/** The program of the helper process. Its arguments are its files' stem, and the libgmt to load. */
import { library, useLibrary } from "../../../ffi/library.ts";
import { Signal } from "../../../ffi/posix.ts";
import * as fs from "../../system/fs.ts";
import * as host from "../../system/host.ts";
import { InProcess } from "../in_process.ts";
import { readMessage, type Request, type Response, writeMessage } from "./messages.ts";

/** This module, for a process to run. */
export const HELPER_URL: string = import.meta.url;

/** Does jobs until the process that started it has gone. */
export function serve([stem, libgmt]: string[]): void {
  const parent = host.parentPid();
  // A bare name is one that the system's loader found, and will find again.
  if (/[\\/]/.test(libgmt)) useLibrary(libgmt);
  library();
  const [requests, responses] = [new Signal(`${stem}.ask`), new Signal(`${stem}.answer`)];
  const messages = fs.open(stem, { read: true, write: true });
  // No other thread of this process uses libgmt.
  const runner = new InProcess((action) => action());
  responses.send();
  while (host.parentPid() === parent) {
    if (!requests.receive(1000)) continue;
    let response: Response;
    try {
      const { job, cwd, environment, dropSession } = readMessage<Request>(messages);
      host.chdir(cwd);
      host.replaceEnvironment(environment);
      if (dropSession) runner.dropSession();
      response = { result: runner.run(job) };
    } catch (error) {
      response = { error: { name: (error as Error).name, message: (error as Error).message } };
    }
    writeMessage(messages, response);
    responses.send();
  }
}

if (import.meta.main) serve(host.args());
