/** The server of the preview page. It listens on loopback, and serves no file from the disk. */
import { GMTError } from "../../figure/system/errors.ts";
import { isNotGranted, notGranted } from "../../figure/system/host.ts";
import { MAX_FIGURES } from "./journal.ts";
import { PAGE_FILES, type PageState } from "./page.ts";
import type { Preview, WatchedRun } from "./watched_run.ts";

/** A port that stays the same lets an open page outlast the command. */
const USUAL_PORT = 4687;

/** The least time between two updates of the page, in milliseconds. */
const BATCH_MS = 30;

/** Any other name is some site's own, pointed at this machine. A tunnel may change the port. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

function reply(body: BodyInit, type: string, status = 200): Response {
  return new Response(body, { status, headers: { ...HEADERS, "content-type": type } });
}

/** Shows the latest run of a script to every page that is open. */
export class PreviewServer implements AsyncDisposable {
  readonly url: string;
  readonly #server: Deno.HttpServer<Deno.NetAddr>;
  readonly #listeners = new Set<ReadableStreamDefaultController<Uint8Array>>();
  readonly #addresses = new WeakMap<Preview, string>();
  #pictures = new Map<string, Preview>();
  #state: PageState;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(script: string, port: number | undefined) {
    this.#state = { script, figures: [], output: "" };
    try {
      this.#server = this.#listen(port ?? USUAL_PORT, port === undefined);
    } catch (error) {
      if (isNotGranted(error)) throw notGranted("serve the page", error);
      const isTaken = error instanceof Deno.errors.AddrInUse;
      const why = isTaken ? "it is in use. Choose another with --port" : (error as Error).message;
      throw new GMTError(`Cannot serve the page on port ${port ?? USUAL_PORT}: ${why}`);
    }
    this.url = `http://127.0.0.1:${this.#server.addr.port}/`;
  }

  /** Brings the pages up to date with a run. The last run's figures stay until it has one. */
  show(run: WatchedRun): void {
    const { error, output, seconds, more } = run;
    const drawn = [...run.previews.values()].filter(({ png }) => png);
    if (drawn.length || error || seconds !== undefined) {
      this.#pictures = new Map(error ? [] : drawn.map((it) => [this.#addressOf(it), it]));
    }
    const figures = Array.from(this.#pictures, ([src, { names }]) => ({ src, names }));
    const note = more ? `Only the first ${MAX_FIGURES} figures are shown.` : undefined;
    this.#state = { script: this.#state.script, figures, error, output, seconds, note };
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      for (const listener of this.#listeners) this.#send(listener);
    }, BATCH_MS);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearTimeout(this.#timer);
    for (const listener of this.#listeners) listener.close();
    this.#listeners.clear();
    // A browser may hold a connection open without ever using it.
    let patience;
    await Promise.race([
      this.#server.shutdown(),
      new Promise((resume) => patience = setTimeout(resume, 200)),
    ]);
    clearTimeout(patience);
  }

  #listen(port: number, orAny: boolean): Deno.HttpServer<Deno.NetAddr> {
    try {
      return Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, (it) => this.#answer(it));
    } catch (error) {
      if (orAny && error instanceof Deno.errors.AddrInUse) return this.#listen(0, false);
      throw error;
    }
  }

  #addressOf(preview: Preview): string {
    const address = this.#addresses.get(preview) ?? `/figures/${crypto.randomUUID()}.png`;
    this.#addresses.set(preview, address);
    return address;
  }

  #send(listener: ReadableStreamDefaultController<Uint8Array>): void {
    const event = `retry: 500\ndata: ${JSON.stringify(this.#state)}\n\n`;
    listener.enqueue(new TextEncoder().encode(event));
  }

  #events(): ReadableStream<Uint8Array> {
    let listener: ReadableStreamDefaultController<Uint8Array>;
    return new ReadableStream({
      start: (controller) => {
        this.#listeners.add(listener = controller);
        this.#send(listener);
      },
      cancel: () => void this.#listeners.delete(listener),
    });
  }

  #answer(request: Request): Response {
    if (!LOOPBACK.test(request.headers.get("host") ?? "")) {
      return reply(`This page is served only as ${this.url}\n`, "text/plain", 403);
    }
    if (!/^(GET|HEAD)$/.test(request.method)) return reply("Expected GET\n", "text/plain", 405);
    const { pathname } = new URL(request.url);
    if (pathname === "/events") return reply(this.#events(), "text/event-stream");
    const png = this.#pictures.get(pathname)?.png;
    if (png) {
      const response = reply(png, "image/png");
      response.headers.set("cache-control", "private, max-age=60");
      return response;
    }
    const file = PAGE_FILES.get(pathname);
    return file ? reply(file.text, file.type) : reply("Not found\n", "text/plain", 404);
  }
}
