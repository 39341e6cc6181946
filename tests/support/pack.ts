/** The package that `deno pack` builds from the checkout. */
import assert from "node:assert/strict";
import { oncePerRun, ROOT, run, tempFolder } from "./mod.ts";

/** Writes its tarball to `path`. Packing takes long, so a run does it once. */
export function writeTarball(path: string): void {
  const tarball = oncePerRun("package", () => {
    const { code, stderr } = run(Deno.execPath(), ["pack", "--allow-dirty", "-o", path], {
      cwd: ROOT,
    });
    assert.equal(code, 0, stderr);
    return Deno.readFileSync(path).toBase64();
  });
  Deno.writeFileSync(path, Uint8Array.fromBase64(tarball));
}

/** Unpacks it as the folder `package` in `folder`. */
export function unpackPackage(folder: string): void {
  using work = tempFolder();
  writeTarball(work.file("gmtts.tgz"));
  assert.equal(run("tar", ["xzf", work.file("gmtts.tgz"), "-C", folder]).code, 0);
}
