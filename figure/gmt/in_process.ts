/** The libgmt that is loaded in this process. */
import { withEnvironment } from "../../ffi/api.ts";
import { Session } from "../../ffi/session.ts";
import { onWarning } from "../../ffi/warnings.ts";
import { GMTError, GMTModuleError } from "../system/errors.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { remove } from "../system/scratch.ts";
import { type Job, type JobResult, type Libgmt, PLACEHOLDERS } from "./libgmt.ts";
import { withLibraryLock } from "./library_lock.ts";

/** Clears up after GMT's file of colours. A folder that cannot be written is left for the private one. */
function roomForColorList(folder: string): Disposable | undefined {
  const name = `gmtapi_colors2cpt_${host.pid}.cpt`;
  if (!host.may("write", name)) return undefined;
  try {
    fs.write(name, "");
    return { [Symbol.dispose]: () => remove(name) };
  } catch {
    const here = host.cwd();
    host.chdir(folder);
    return { [Symbol.dispose]: () => host.chdir(here) };
  }
}

function runModule(session: Session, job: Job, result: JobResult): void {
  const outputs = (job.virtualFiles ?? []).map((file) => {
    const output = "output" in file ? session.openOutput(file.output) : undefined;
    if ("grid" in file) result.names.push(session.putGrid(file.grid));
    else {result.names.push(
        "vectors" in file ? session.putVectors(file.vectors, file) : output!.name,
      );}
    return output;
  });
  for (const [name, value] of Object.entries(job.defaults ?? {})) session.setDefault(name, value);
  const args = job.args?.map((arg) => arg.replace(PLACEHOLDERS, (_, i) => result.names[i]));
  try {
    using _ = job.writesColorList ? roomForColorList(job.session.workflow!.folder) : undefined;
    withEnvironment(job.environment ?? {}, () => session.call(job.module!, args));
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    return void (result.failure = { status: error.status, messages: error.messages });
  }
  result.outputs = outputs.map((output) => {
    try {
      return output && { data: output.read() };
    } catch (error) {
      if (!(error instanceof GMTError)) throw error;
      return { unreadable: error.message };
    }
  });
}

function runJob(session: Session, job: Job, result: JobResult): void {
  const { settings = [], common = [], firstRegion } = job.questions ?? {};
  for (const name of settings) result.settings[name] = session.getDefault(name);
  if (job.module) runModule(session, job, result);
  if (result.failure) return;
  for (const letter of common) result.common[letter] = session.getCommon(letter);
  if (firstRegion) result.firstRegion = session.extractRegion();
}

/** Runs each job in a new session, so that nothing lingers in libgmt, unless it may reuse one. */
export class InProcess implements Libgmt {
  #kept: Session | undefined;

  /** `locked` runs an action while no other thread is in libgmt. */
  constructor(private readonly locked: (action: () => void) => void = withLibraryLock) {}

  run(job: Job): JobResult {
    const result: JobResult = { names: [], outputs: [], warnings: [], settings: {}, common: {} };
    using _ = onWarning((warning) => result.warnings.push(warning));
    this.locked(() => {
      const session = job.reusesSession && this.#kept || new Session(job.session);
      if (job.reusesSession) this.#kept = undefined;
      try {
        runJob(session, job, result);
        if (!job.reusesSession || result.failure) return;
        session.release();
        this.#kept = session;
      } finally {
        if (session !== this.#kept) session[Symbol.dispose]();
      }
    });
    return result;
  }

  dropSession(): void {
    if (this.#kept) this.locked(() => this.#kept![Symbol.dispose]());
    this.#kept = undefined;
  }

  [Symbol.dispose](): void {
    this.dropSession();
  }
}
