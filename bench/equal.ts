/** Checks that two sides made the same thing. Each function throws if they did not. */
import { Buffer } from "node:buffer";
// @ts-types="npm:@types/pngjs@6.0.5"
import { PNG } from "npm:pngjs@7.0.0";
import * as gmt from "../mod.ts";
import type { Result } from "./workloads.ts";

function output(program: string, args: string[]): Uint8Array {
  const { success, stdout, stderr } = new Deno.Command(program, { args }).outputSync();
  if (!success) throw new Error(`${program}: ${new TextDecoder().decode(stderr)}`);
  return stdout;
}

/** A file's size and pixels, as bytes. */
function pixelsOf(path: string): Uint8Array {
  if (path.endsWith(".mp4")) return output("ffmpeg", ["-v", "error", "-i", path, "-f", "md5", "-"]);
  if (!path.endsWith(".png")) {
    return output("gs", ["-q", "-dEPSCrop", "-r150", "-sDEVICE=ppmraw", "-o", "-", path]);
  }
  const { width, data } = PNG.sync.read(Buffer.from(Deno.readFileSync(path)));
  return Buffer.concat([Buffer.from(`${width}\n`), data]);
}

/** Compares two pictures or documents, pixel for pixel. */
export function checkFiles(ours: string, theirs: string): void {
  if (Buffer.compare(pixelsOf(ours), pixelsOf(theirs))) {
    throw new Error(`${theirs} differs from ours`);
  }
}

/** Compares a result with what a rival left in its folder. */
export function checkResult(result: Result, folder: string): void {
  if (result instanceof gmt.Palette) {
    if (String(result) !== Deno.readTextFileSync(`${folder}/palette.cpt`)) {
      throw new Error("the palettes differ");
    }
    return;
  }
  const ours = result instanceof gmt.Table
    ? result.toRows().flat() as number[]
    : result instanceof gmt.Grid
    ? result.z
    : result as number[];
  const theirs = new Float64Array(Deno.readFileSync(`${folder}/result`).buffer);
  const close = (value: number, i: number) =>
    Math.abs(value - ours[i]) <= 1e-6 * Math.max(1, Math.abs(value));
  if (!theirs.length || ours.length !== theirs.length || !theirs.every(close)) {
    throw new Error(`${folder}/result differs from ours`);
  }
}
