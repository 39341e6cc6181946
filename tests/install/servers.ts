/** What an installation fetches from, on loopback: files, and an npm registry. */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { spawn } from "../cli/gmtts.ts";
import { ROOT } from "../support/mod.ts";

function serve(handler: (path: string, origin: string) => Promise<Response>) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname, origin } = new URL(request.url);
    return handler(decodeURIComponent(pathname).slice(1), origin);
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

const notFound = () => new Response("Not found", { status: 404 });

/** Serves the files in a folder as plain text, as a code host's raw view does. */
export function serveFolder(folder: string) {
  const headers = { "content-type": "text/plain" };
  return serve((path) =>
    readFile(`${folder}/${path}`).then((bytes) => new Response(bytes, { headers }), notFound)
  );
}

/** The folders in Deno's cache of the npm packages that gmtts uses. */
async function dependencies(): Promise<string[]> {
  const info = await spawn([Deno.execPath(), "info", "--json", "cli/main.ts"], { cwd: ROOT });
  assert.equal(info.code, 0, info.stderr);
  return Object.values<{ localPath: string }>(JSON.parse(info.stdout).npmPackages)
    .map(({ localPath }) => localPath);
}

/** A registry of gmtts's dependencies, and of the unpacked packages in `others`. */
export async function serveRegistry(...others: string[]) {
  const packages = [...await dependencies(), ...others].map((folder) => ({
    folder,
    manifest: JSON.parse(Deno.readTextFileSync(`${folder}/package.json`)),
  }));
  return serve(async (path, origin) => {
    const index = /^(\d+)\.tgz$/.exec(path)?.[1];
    if (index) {
      const [, parent, name] = /(.*)\/(.*)/.exec(packages[Number(index)].folder)!;
      return new Response((await spawn(["tar", "czf", "-", "-C", parent, name])).bytes);
    }
    const versions = packages.flatMap(({ manifest }, i) =>
      manifest.name === path
        ? [[manifest.version, { ...manifest, dist: { tarball: `${origin}/${i}.tgz` } }]]
        : []
    );
    if (!versions.length) return notFound();
    const tags = { latest: versions[0][0] };
    return Response.json({ name: path, "dist-tags": tags, versions: Object.fromEntries(versions) });
  });
}
