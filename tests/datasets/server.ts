import { ROOT, tempFolder } from "../support/mod.ts";

/** A server on loopback, which notes what it is asked for. */
export function serve(answer: (path: string, request: Request) => Response | Promise<Response>) {
  const asked: string[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    asked.push(pathname);
    return answer(pathname, request);
  });
  const url = `http://127.0.0.1:${server.addr.port}`;
  return { url, asked, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** The address of a port on loopback at which nothing listens. */
export function closedPort(): string {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return `http://127.0.0.1:${listener.addr.port}`;
}

/**
 * Runs `code` in another process, since libgmt blocks its thread while it downloads. It has `gmt`,
 * `assert`, and a home of its own.
 */
export async function asUser(code: string, server: string, home: string): Promise<void> {
  using folder = tempFolder();
  const imports =
    `import * as gmt from "file://${ROOT}/mod.ts";\nimport assert from "node:assert/strict";`;
  const info = new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync();
  const DENO_DIR = JSON.parse(new TextDecoder().decode(info.stdout)).denoDir;
  const { success, stderr, signal } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-A",
      "--quiet",
      "--no-config",
      folder.file("script.ts", `${imports}\ngmt.onWarning(() => {});\n${code}`),
    ],
    cwd: folder.path,
    env: {
      HOME: home,
      GMT_USERDIR: "",
      GMT_CACHEDIR: "",
      GMT_DATA_SERVER: server,
      no_proxy: "*",
      NO_COLOR: "1",
      DENO_DIR,
    },
    signal: AbortSignal.timeout(60_000),
  }).output();
  if (!success) throw new Error(`${signal ?? ""} ${new TextDecoder().decode(stderr)}`);
}
