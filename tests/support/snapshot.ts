/**
 * Snapshot pictures, for what has no `gmt` command to compare with. `deno task snapshots` renews
 * them.
 *
 * `tests/snapshots/NAME.png` notes a hash of the pixels for each build of GMT and Ghostscript on
 * which it was renewed. On those every pixel must be equal. On any other, the picture must be within
 * the tolerance below. Where a GMT draws it beyond that, renewing there adds `NAME.gmt6.7.png`.
 */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, globSync } from "node:fs";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { PNG } from "npm:pngjs@7.0.0";
import * as gmt from "../../mod.ts";
import { decode, picture, ROOT, run } from "./mod.ts";

/** RGBA values, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

/** A larger picture is stored reduced by a whole factor. Its hash is still of all its pixels. */
const LONGEST_SIDE = 320;
/** How far, of 255, a channel may lie outside the range that the other has within one pixel. */
const CHANNEL_TOLERANCE = 16;
/** How many pixels may lie further. */
const STRAY_PIXELS = 16;

let build: string | undefined;

function presentBuild(): string {
  return build ??= `GMT ${gmt.gmtVersion().text}, ` +
    `Ghostscript ${run("gs", ["--version"]).stdout.trim()}, ${Deno.build.target}`;
}

/** The mean of each square of pixels. */
function reduce({ width, height, data }: Pixels, factor: number): Pixels {
  const [columns, rows] = [Math.ceil(width / factor), Math.ceil(height / factor)];
  const sums = new Uint32Array(4 * columns * rows);
  for (let y = 0; y < rows * factor; y++) {
    for (let x = 0; x < columns * factor; x++) {
      const to = 4 * (Math.floor(y / factor) * columns + Math.floor(x / factor));
      const isInside = x < width && y < height;
      for (let c = 0; c < 4; c++) sums[to + c] += isInside ? data[4 * (y * width + x) + c] : 255;
    }
  }
  // Steps of 5 compress much better, and are well within the tolerance.
  const step = factor > 1 ? 5 : 1;
  const means = Uint8Array.from(sums, (sum) => step * Math.round(sum / factor ** 2 / step));
  return { width: columns, height: rows, data: means };
}

/** How many pixels of `one` have a colour that `other` has not within one pixel. */
function strays(one: Pixels, other: Pixels): number {
  let count = 0;
  const within = (value: number, size: number) => Math.min(Math.max(value, 0), size - 1);
  for (let y = 0; y < one.height; y++) {
    for (let x = 0; x < one.width; x++) {
      for (let c = 0; c < 4; c++) {
        let [low, high] = [255, 0];
        for (let k = 0; k < 9; k++) {
          const row = within(y + Math.floor(k / 3) - 1, other.height);
          const value =
            other.data[4 * (row * other.width + within(x + k % 3 - 1, other.width)) + c];
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
        const value = one.data[4 * (y * one.width + x) + c];
        if (value < low - CHANNEL_TOLERANCE || value > high + CHANNEL_TOLERANCE) {
          count++;
          break;
        }
      }
    }
  }
  return count;
}

/** Why a picture is not within the tolerance of a stored one, or nothing if it is. */
function difference(got: Pixels, stored: Pixels, factor: number): string | undefined {
  const small = reduce(got, factor);
  if (Math.abs(small.width - stored.width) > 1 || Math.abs(small.height - stored.height) > 1) {
    return `it is ${small.width} by ${small.height}, not ${stored.width} by ${stored.height}`;
  }
  const count = Math.max(strays(small, stored), strays(stored, small));
  if (count > STRAY_PIXELS) return `${count} pixels are beyond the tolerance`;
}

/** A PNG, with `note` in a text chunk before its last one. */
function encode({ width, height, data }: Pixels, note: object): Buffer {
  const image = { width, height, data: Buffer.from(data) };
  const png = PNG.sync.write(image, { deflateLevel: 9, deflateStrategy: 0 });
  const body = Buffer.from(`tEXtComment\0${JSON.stringify(note)}`, "latin1");
  const chunk = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  chunk.writeUInt32BE(body.length - 4, 0);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return Buffer.concat([png.subarray(0, -12), chunk, png.subarray(-12)]);
}

function read(path: string) {
  const bytes = Buffer.from(Deno.readFileSync(path));
  // The first of the hashes is of the build that drew it.
  const note: { factor: number; hashes: Record<string, string> } = JSON
    .parse(/tEXtComment\0(\{.*?\}\})/.exec(bytes.toString("latin1"))![1]);
  return { path, pixels: () => decode(bytes), ...note };
}

function write(path: string, bytes: Uint8Array): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeFileSync(path, bytes);
}

/** Where snapshots are kept and failures left, and on what. Only this file's own test sets them. */
export interface SnapshotSettings {
  folder?: string;
  failures?: string;
  build?: string;
  renew?: boolean;
}

/**
 * Asserts that a picture is as its snapshot. `name` is like `charts/stacked_bars`. `drawn` is a
 * function that draws on a figure, with no warning, or a PNG, or pixels.
 */
export async function assertSnapshot(
  name: string,
  drawn: ((fig: gmt.Figure) => unknown) | Uint8Array | Pixels,
  {
    folder = `${ROOT}/tests/snapshots`,
    failures = `${ROOT}/out/snapshots`,
    build = presentBuild(),
    renew = !!Deno.env.get("GMTTS_RENEW_SNAPSHOTS"),
  }: SnapshotSettings = {},
): Promise<void> {
  assert.match(name, /^[\w/-]+$/, "a snapshot's name is letters, digits, _, - and /");
  const png = typeof drawn === "function" ? await picture(drawn) : drawn;
  const got = png instanceof Uint8Array ? decode(png) : png;
  const hash = createHash("sha256").update(`${got.width} `).update(got.data).digest("base64url");
  const stored = globSync([`${name}.png`, `${name}.gmt*.png`], { cwd: folder }).sort()
    .map((path) => read(`${folder}/${path}`));
  const own = stored.find(({ hashes }) => build in hashes);
  if (own?.hashes[build] === hash) return;
  const differences = stored.map((it) => difference(got, it.pixels(), it.factor));
  const close = stored[differences.indexOf(undefined)];
  if (!own && close && !renew) return;

  if (renew) {
    const isAuthor = own && Object.keys(own.hashes)[0] === build;
    if (own && !isAuthor) {
      delete own.hashes[build];
      write(own.path, encode(own.pixels(), { factor: own.factor, hashes: own.hashes }));
    }
    if (close && !isAuthor) {
      const hashes = { ...close.hashes, [build]: hash };
      return write(close.path, encode(close.pixels(), { factor: close.factor, hashes }));
    }
    const factor = Math.ceil(Math.max(got.width, got.height) / LONGEST_SIDE);
    const version = existsSync(`${folder}/${name}.png`) ? `.gmt${/\d+\.\d+/.exec(build)}` : "";
    const path = isAuthor ? own.path : `${folder}/${name}${version}.png`;
    return write(path, encode(reduce(got, factor), { factor, hashes: { [build]: hash } }));
  }
  write(`${failures}/${name}.png`, encode(got, { build }));
  const cause = close
    ? "some pixels differ"
    : differences[own ? stored.indexOf(own) : 0] ?? "it has no snapshot";
  assert.fail(
    `The picture "${name}" is not as expected on ${build}: ${cause}. Look at ` +
      `${failures}/${name}.png, and if it is right, run \`deno task snapshots\` on this test file.`,
  );
}
