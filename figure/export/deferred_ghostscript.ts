/**
 * Keeps Ghostscript out of `psconvert`'s hands. GMT starts it with `-dNOSAFER` and no time limit,
 * through C's `system`, which blocks the thread and ignores Ctrl-C. So `psconvert` gets a small script
 * in its place, which only notes each command, and we run those afterwards.
 */
import { fileError } from "../system/file_error.ts";
import * as fs from "../system/fs.ts";
import { findGhostscript, type Program, runOnce } from "../system/program.ts";
import type { BoundingBox } from "./geometry.ts";

/** `-dNOSAFER` outranks `-dSAFER` wherever it stands, so it must be undefined first. */
export const SAFER: readonly string[] = ["-uNOSAFER", "-dSAFER"];

/** It links the input, which `psconvert` removes, and makes the output, which `psconvert` looks for. */
const SCRIPT = `#!/bin/sh
here=\${0%/*}
say() { read -r line < "$here/$1"; echo "$line"; exit; }
for word; do
  case $word in
    --version) say version ;;
    -sDEVICE=bbox) say box >&2 ;;
    -sOutputFile=*) : > "\${word#*=}" ;;
  esac
done
printf '%s\\t' "$@" >> "$here/commands"
echo >> "$here/commands"
case $word in *.pdf) ;; *) ln "$word" "$word.kept" || cp "$word" "$word.kept" ;; esac
`;

const versions = new Map<string, string>();

/**
 * Writes the script into `folder`, and returns its path. It answers `box` when asked to measure.
 */
export async function writeStandIn(
  folder: string,
  { command }: Program,
  { x0, y0, x1, y1 }: BoundingBox,
): Promise<string> {
  if (!versions.has(command)) versions.set(command, (await findGhostscript(command)).version);
  const path = `${folder}/gs`;
  try {
    fs.write(`${folder}/version`, `${versions.get(command)}\n`);
    fs.write(`${folder}/box`, `%%HiResBoundingBox: ${x0} ${y0} ${x1} ${y1}\n`);
    fs.write(`${folder}/commands`, "");
    fs.write(path, SCRIPT);
    fs.chmod(path, 0o700);
  } catch (error) {
    throw fileError("write", path, error);
  }
  return path;
}

/** Runs the commands that the script in `folder` has noted. */
export async function runDeferred(folder: string, program: Program): Promise<void> {
  for (const line of fs.readText(`${folder}/commands`).split("\n").filter(Boolean)) {
    const args = line.split("\t").slice(0, -1);
    const input = args.pop()!;
    // Even under -dSAFER, PostScript may write in the temporary folder.
    const env = { TMPDIR: folder };
    await runOnce(program, [
      "-sstdout=%stderr",
      ...args,
      input.endsWith(".pdf") ? input : `${input}.kept`,
    ], env);
  }
}
