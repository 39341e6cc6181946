/** What a process and its helper say to each other, and how: through a file, since that is quick. */
import type { OpenFile } from "../../system/fs.ts";
import type { Job, JobResult } from "../libgmt.ts";

/** A job, with what the helper needs to do it as this process would. */
export interface Request {
  job: Job;
  cwd: string;
  environment: Record<string, string>;
  /** Whether settings have changed, so that a session kept for reuse has to end first. */
  dropSession: boolean;
}

/** A job's result, or the error that kept it from running. */
export type Response = { result: JobResult } | { error: { name: string; message: string } };

const ARRAYS = [
  ...[Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array],
  ...[Int8Array, Uint8Array, Uint8ClampedArray],
] as const;

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Writes a message: the length of its JSON, the JSON, then each typed array's bytes. */
export function writeMessage(file: OpenFile, message: Request | Response): void {
  const arrays: ArrayBufferView[] = [];
  const json = new TextEncoder().encode(JSON.stringify(message, (_, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    arrays.push(value);
    return { $array: ARRAYS.findIndex((type) => value instanceof type), bytes: value.byteLength };
  }));
  file.write(bytesOf(Uint32Array.of(json.length)), 0);
  for (const part of [json, ...arrays]) file.write(bytesOf(part));
}

/** Reads what `writeMessage` wrote, and frees the file's room on the disk if it is large. */
export function readMessage<Message extends Request | Response>(file: OpenFile): Message {
  const [length] = new Uint32Array(file.readAt(0, 4).buffer);
  let end = 4 + length;
  const message = JSON.parse(new TextDecoder().decode(file.readAt(4, length)), (_, value) => {
    if (value?.$number) return Number(value.$number);
    if (value?.$array === undefined) return value ?? undefined;
    const bytes = file.readAt(end, value.bytes);
    end += value.bytes;
    return new ARRAYS[value.$array](bytes.buffer);
  });
  if (end > 1 << 20) file.truncate(0);
  return message;
}
