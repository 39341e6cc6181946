/** Gets one tile, from the disk or from its server, and asks no more of a server than is polite. */
import { Semaphore } from "../system/semaphore.ts";
import { isNotGranted, notGranted } from "../../ffi/errors.ts";
import { type Bitmap, decodeBitmap } from "../formats/raster/image_codecs.ts";
import { GMTError, GMTNetworkError } from "../system/errors.ts";
import { statOf, writeWhole } from "../system/files.ts";
import * as fs from "../system/fs.ts";

/** How to fetch. Times are in seconds. */
export interface Fetching {
  /** The folder of the cache, if there is to be one. */
  cache?: string;
  headers: Headers;
  timeout: number;
  wait: number;
  maxRetries: number;
  signal: AbortSignal;
}

const FRESH_MS = 30 * 24 * 3600 * 1000;
const MOST_BYTES = 16 << 20;
const MOST_SIDE = 2048;
const LONGEST_PAUSE = 30;

/** The requests under way at once, in the whole program. */
const requests = new Semaphore(4);

function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, signal.aborted ? 0 : 1000 * seconds);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    }
    signal.addEventListener("abort", end);
  });
}

/** The bytes of a tile, or why not. `again` is how long to wait, if another try may help. */
type Answer = { bytes: Uint8Array } | { why: string; again?: number };

/** The seconds that `Retry-After` asks for. It is a count, or a date by the server's own clock. */
function retryAfter(headers: Headers): number {
  const text = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  // The oldest of HTTP's three forms of a date names no zone, and is in GMT too.
  const time = (date: string) =>
    /\d:\d\d:\d\d/.test(date) ? Date.parse(date.replace(/( GMT)?$/, " GMT")) : NaN;
  const now = time(headers.get("date") ?? "") || Date.now();
  return Math.max((time(text) - now) / 1000, 0) || 0;
}

async function ask(url: string, { headers, timeout, signal }: Fetching): Promise<Answer> {
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(), 1000 * timeout);
  try {
    const response = await fetch(url, { headers, signal: AbortSignal.any([signal, limit.signal]) });
    const { status } = response;
    if (!response.ok) {
      await response.body?.cancel();
      const passing = status >= 500 || status === 408 || status === 429;
      const again = passing ? retryAfter(response.headers) : undefined;
      return { why: `the server answered ${status} ${response.statusText}`.trim(), again };
    }
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for await (const piece of response.body ?? []) {
      if ((size += piece.length) > MOST_BYTES) return { why: "it is larger than 16 MB" };
      pieces.push(piece);
    }
    return { bytes: await new Blob(pieces).bytes() };
  } catch (error) {
    signal.throwIfAborted();
    if (isNotGranted(error)) throw notGranted("fetch map tiles", error);
    if (url.startsWith("file:")) return { why: "there is no such file" };
    const why = limit.signal.aborted
      ? `no answer came within ${timeout} s`
      : "the server cannot be reached. Check the connection";
    return { why, again: 0 };
  } finally {
    clearTimeout(timer);
  }
}

async function download(url: string, label: string, how: Fetching): Promise<[Bitmap, Uint8Array]> {
  for (let tries = 1;; tries++) {
    how.signal.throwIfAborted();
    const answer = await ask(url, how);
    const refuse = (why: string) =>
      new GMTNetworkError(
        `Cannot fetch the tile ${label}${tries > 1 ? ` in ${tries} tries` : ""}: ${why}`,
      );
    if ("bytes" in answer) {
      try {
        return [decodeBitmap(answer.bytes, MOST_SIDE), answer.bytes];
      } catch (error) {
        const { message } = error as Error;
        throw refuse(error instanceof GMTError ? message : `the picture is damaged (${message})`);
      }
    }
    const longest = Math.max(how.wait, LONGEST_PAUSE);
    if (answer.again !== undefined && answer.again > longest) {
      throw refuse(
        `${answer.why}, and asks to wait ${Math.ceil(answer.again)} s, which is more than the ` +
          `${longest} s allowed. Try again later, or raise "wait"`,
      );
    }
    if (answer.again === undefined || tries > how.maxRetries) throw refuse(answer.why);
    const backOff = Math.min(0.05 * 2 ** tries, LONGEST_PAUSE);
    await pause(Math.max(how.wait, answer.again, backOff), how.signal);
  }
}

/** The result of `action`, or `undefined`. A cache that cannot be used only costs time. */
function ifPossible<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

async function nameOf(url: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(url));
  return Array.from(new Uint8Array(digest, 0, 16), (it) => it.toString(16).padStart(2, "0")).join(
    "",
  );
}

/** The pixels of the tile at `url`. An old copy serves if the server does not. */
export async function fetchTile(url: string, label: string, how: Fetching): Promise<Bitmap> {
  const path = how.cache && !url.startsWith("file:") ? `${how.cache}/${await nameOf(url)}` : "";
  const copy = () => ifPossible(() => decodeBitmap(fs.readBytes(path), MOST_SIDE));
  const fresh = () => {
    const written = path ? ifPossible(() => statOf(path)?.mtime?.getTime()) : undefined;
    return written && Date.now() - written < FRESH_MS ? copy() : undefined;
  };
  return fresh() ?? await requests.run(async () => {
    try {
      // Another map may have fetched it while this one waited.
      const meanwhile = fresh();
      if (meanwhile) return meanwhile;
      const [bitmap, bytes] = await download(url, label, how);
      ifPossible(() => {
        if (!path) return;
        fs.mkdir(how.cache!, { recursive: true });
        writeWhole(path, bytes);
      });
      return bitmap;
    } catch (error) {
      const old = path && error instanceof GMTNetworkError && copy();
      if (old) return old;
      throw error;
    }
  });
}
