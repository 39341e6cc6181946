/**
 * What a pool and a worker say to each other. Jobs go to the worker's standard input, each after its
 * length. Replies are lines of its standard output, where GMT may print too, so each starts with a
 * token that is new for every worker.
 */
import * as host from "../system/host.ts";
import { deserialize, serialize } from "node:v8";
import type { Warning } from "../../ffi/warnings.ts";
import * as errors from "../system/errors.ts";
import type { RecipeFault } from "./errors.ts";
import type { Job } from "./job.ts";

/** An error, in a form that can cross to another process. */
export interface Failure {
  name: string;
  message: string;
  module?: ConstructorParameters<typeof errors.GMTModuleError>;
}

/** What a worker says. `memory` is its resident size in bytes. */
export type Reply =
  | { kind: "ready" }
  | { kind: "unusable"; error: Failure }
  | { kind: "step"; where: string }
  | { kind: "warning"; warning: Warning }
  | { kind: "done"; memory: number; base64?: string }
  | {
    kind: "failed";
    memory: number;
    where: string;
    fault: RecipeFault;
    reason: string;
    detail: string;
    error: Failure;
  };

/** Describes an error. */
export function failureOf(error: unknown): Failure {
  const { name = "Error", message = String(error) } = error as Partial<Error>;
  return error instanceof errors.GMTModuleError
    ? { name, message, module: [error.command, error.status, error.messages] }
    : { name, message };
}

/** The error that was described, of the same class if that is one of ours. */
export function errorOf({ name, message, module }: Failure): Error {
  if (module) return new errors.GMTModuleError(...module);
  const Class = Object.values(errors).find((it) => it.name === name) ?? Error;
  return new (Class as ErrorConstructor)(message);
}

/** A job as bytes, after their count. */
export function packJob(job: Job): Uint8Array {
  const body = serialize(job);
  const frame = new Uint8Array(4 + body.length);
  new DataView(frame.buffer).setUint32(0, body.length);
  frame.set(body, 4);
  return frame;
}

async function take(count: number): Promise<Uint8Array | undefined> {
  const bytes = new Uint8Array(count);
  for (let filled = 0; filled < count;) {
    const read = await host.readStdin(bytes.subarray(filled));
    if (read === null) return undefined;
    filled += read;
  }
  return bytes;
}

/** The next job on standard input, or `undefined` at its end. */
export async function nextJob(): Promise<Job | undefined> {
  const head = await take(4);
  const body = head && await take(new DataView(head.buffer).getUint32(0));
  return body && deserialize(body);
}
