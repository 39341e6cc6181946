/** The package that `deno pack` builds from the checkout. */
import assert from "node:assert/strict";
import { oncePerRun, ROOT, run, tempFolder } from "./mod.ts";

/** Unpacks it as the folder `package` in `folder`. Packing takes long, so a run does it once. */
export function unpackPackage(folder: string): void {
  using work = tempFolder();
  const tarball = oncePerRun("package", () => {
    const args = ["pack", "--allow-dirty", "-o", work.file("made.tgz")];
    const { code, stderr } = run(Deno.execPath(), args, { cwd: ROOT });
    assert.equal(code, 0, stderr);
    return Deno.readFileSync(work.file("made.tgz")).toBase64();
  });
  const path = work.file("gmtts.tgz", Uint8Array.fromBase64(tarball));
  assert.equal(run("tar", ["xzf", path, "-C", folder]).code, 0);
}
