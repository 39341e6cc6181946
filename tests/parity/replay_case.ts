/** Replays one recorded PyGMT case through gmtts, in the working folder: `replay_case.ts FOLDER`. */
// deno-lint-ignore-file no-explicit-any
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { PNG } from "npm:pngjs@7.0.0";
import * as gmt from "../../mod.ts";
import { decode, flatArray, locate } from "./decode.ts";

const RELATIVE_TOLERANCE = 1e-6;

function compareNumbers(what: string, got: ArrayLike<number>, want: ArrayLike<number>): void {
  if (got.length !== want.length) {
    throw new Error(`${what}: ${got.length} values, expected ${want.length}`);
  }
  for (let i = 0; i < want.length; i++) {
    const close =
      Math.abs(got[i] - want[i]) <= RELATIVE_TOLERANCE * Math.max(1e-3, Math.abs(want[i]));
    if (!close && !Object.is(got[i], want[i])) {
      throw new Error(`${what}[${i}] is ${got[i]}, expected ${want[i]}`);
    }
  }
}

/** A grid's y and z with the southernmost row first, whichever way round it was stored. */
function southUp({ x, y, z }: any): { y: number[]; z: number[] } {
  const rows = [...y.keys()].sort((a, b) => y[a] - y[b]);
  return {
    y: rows.map((r) => y[r]),
    z: rows.flatMap((r) => [...z.slice(r * x.length, (r + 1) * x.length)]),
  };
}

function compareResult(got: any, want: any, folder: string): void {
  if (want.$grid) {
    const [x, y, z] = ["x", "y", "z"].map((axis) => flatArray(want.$grid[axis], folder));
    for (const key of ["registration", "gtype"]) {
      if (got[key] !== want.$grid[key]) {
        throw new Error(`${key} is ${got[key]}, expected ${want.$grid[key]}`);
      }
    }
    const [ours, theirs] = [southUp(got), southUp({ x, y, z })];
    compareNumbers("x", got.x, x);
    compareNumbers("y", ours.y, theirs.y);
    compareNumbers("z", ours.z, theirs.z);
  } else {
    compareNumbers(
      "values",
      got.toRows?.().flat() ?? Array.from(got).flat(),
      flatArray(want, folder),
    );
  }
}

function comparePicture(gotPath: string, wantPath: string): void {
  const [got, want] = [gotPath, wantPath].map((path) => PNG.sync.read(readFileSync(path)));
  if (got.width !== want.width || got.height !== want.height) {
    throw new Error(
      `${gotPath} is ${got.width}x${got.height}, expected ${want.width}x${want.height}`,
    );
  }
  let differing = 0;
  for (let i = 0; i < want.data.length; i += 4) {
    differing += +(got.data.readUInt32LE(i) !== want.data.readUInt32LE(i));
  }
  if (differing) {
    throw new Error(`${differing} pixels of ${gotPath} differ from ${basename(wantPath)}`);
  }
}

async function replay(folder: string): Promise<void> {
  const figures: Record<string, any> = {};
  const scopes: Disposable[] = [];
  const { steps } = JSON.parse(readFileSync(join(folder, "case.json"), "utf8"));
  for (const [index, step] of steps.entries()) {
    try {
      if (step.new) {
        figures[step.new] = new gmt.Figure();
      } else if (step.closes) {
        scopes.pop()![Symbol.dispose]();
      } else if (step.picture) {
        const path = resolve(`step-${index}.png`);
        await figures[step.figure].savefig(path, { dpi: step.dpi });
        comparePicture(path, locate(step.picture, folder));
      } else {
        const [name, member] = step.call.split(".");
        const owner = step.figure ? figures[step.figure] : member ? gmt[name] : gmt;
        const result = await owner[member ?? name](decode(step.options, folder));
        if (step.opens) scopes.push(result);
        if (step.returns) compareResult(result, step.returns, folder);
      }
    } catch (error) {
      throw new Error(
        `step ${index} (${step.call ?? step.closes ?? step.new ?? "picture"}): ${error}`,
      );
    }
  }
}

await replay(process.argv[2]).catch((error) => {
  console.error(error.message.replaceAll("\n", " "));
  process.exit(1);
});
