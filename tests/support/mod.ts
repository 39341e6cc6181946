/** What the tests share. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync, globSync } from "node:fs";
import { dirname } from "node:path";
import { PNG } from "npm:pngjs@7.0.0";
import * as gmt from "../../mod.ts";

// Keeps GMT from calling its data server, here and in every child process. GMT 6.4 takes the first
// only as a setting, not from the environment, so the server is also a closed port on this machine.
Deno.env.set("GMT_DATA_UPDATE_INTERVAL", "off");
Deno.env.set("GMT_DATA_SERVER", "http://127.0.0.1:1");
// Nothing is written to the cache folder of whoever runs the tests.
Deno.env.set("GMTTS_CACHE", "off");
// Activating conda lets PROJ fetch grids.
Deno.env.set("PROJ_NETWORK", "OFF");

/** The root of the checkout. */
export const ROOT = new URL("../../", import.meta.url).pathname.replace(/\/$/, "");

/** A folder that goes when it is disposed. */
export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "test-" });
  return {
    path,
    /** The path of a file in the folder, which is written if `content` is given. */
    file(name: string, content?: string | Uint8Array): string {
      if (typeof content === "string") Deno.writeTextFileSync(`${path}/${name}`, content);
      else if (content) Deno.writeFileSync(`${path}/${name}`, content);
      return `${path}/${name}`;
    },
    names: () => Array.from(Deno.readDirSync(path), ({ name }) => name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

/** Set where `./dev test` has installed all that the tests use. Then nothing counts as missing. */
export const HAS_ALL = !!Deno.env.get("GMTTS_TEST_ALL");

/** For `ignore`: whether a program is missing. */
export function lacks(program: string): boolean {
  if (HAS_ALL) return false;
  return !new Deno.Command("sh", { args: ["-c", 'command -v "$0"', program] }).outputSync().success;
}

/** Whether the GMT under test is 6.`minor` or newer. */
export function gmtFrom(minor: number): boolean {
  return gmt.gmtVersion().minor >= minor;
}

/**
 * Where `GMT_LIBRARY_PATH` names a GMT, references must come from its `gmt` and `gs`. These
 * variables are theirs alone, since gmtts has to find its own way there.
 */
function referenceVariables(): Record<string, string> {
  const named = Deno.env.get("GMT_LIBRARY_PATH");
  const prefix = named && [named, dirname(named), dirname(dirname(named))]
    .find((folder) => existsSync(`${folder}/bin/gmt`));
  if (!prefix) return {};
  const proj = `${prefix}/share/proj`;
  return {
    PATH: `${prefix}/bin:${Deno.env.get("PATH")}`,
    ...existsSync(proj) && { PROJ_DATA: proj },
  };
}

const REFERENCE = referenceVariables();

/** Runs a program to its end. */
export function run(program: string, args: string[], options: Deno.CommandOptions = {}) {
  const isReference = /^(gmt|gs|bash|gdal\w*|ogr\w*)$/.test(program) ||
    [program, args[0]].some((it) => it?.endsWith(".sh"));
  const env = { NO_COLOR: "1", ...isReference && REFERENCE, ...options.env };
  const { code, signal, stdout, stderr } = new Deno.Command(program, { args, ...options, env })
    .outputSync();
  const decoder = new TextDecoder();
  return { code, signal, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** What the `gmt` command prints. */
export function gmtCommand(args: string[], cwd?: string): string {
  const { code, stdout, stderr } = run("gmt", [...args, "--GMT_HISTORY=false"], { cwd });
  assert.equal(code, 0, stderr);
  return stdout;
}

/** Rows of numbers from text. */
export function rowsOf(text: string): number[][] {
  return text.split("\n").filter((line) => /^[^#>]/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
}

/** The resolution at which pictures are compared. */
export const DPI = 72;

/**
 * The text that `make` gives. The files of one run of the tests share it: the first to ask makes
 * it, and the others wait. Nothing is kept for the next run.
 */
export function oncePerRun(name: string, make: () => string): string {
  const shared = Deno.env.get("GMTTS_TEST_SHARED");
  if (!shared) return make();
  using lock = Deno.openSync(`${shared}/${name}.lock`, { create: true, write: true });
  lock.lockSync(true);
  if (!existsSync(`${shared}/${name}`)) Deno.writeTextFileSync(`${shared}/${name}`, make());
  return Deno.readTextFileSync(`${shared}/${name}`);
}

/** Runs shell lines, with the modern-mode session of `gmt` in `sessions`. */
function inSession(lines: string, sessions: string, cwd: string): void {
  const env = { GMT_SESSIONDIR: sessions, GMT_SESSION_NAME: "test" };
  const { code, stderr } = run("bash", ["-c", `set -e\n${lines}`], { cwd, env });
  assert.equal(code, 0, stderr);
}

const begun = new Map<string, Record<string, string>>();

/**
 * Runs shell lines of `gmt` commands on an empty figure in modern mode, with GMT's `settings`.
 * Starting `gmt` is most of what that costs, so the files with which it begins a figure are made
 * once and copied.
 */
export function gmtFigure(lines: string, cwd: string, settings = ""): void {
  const begin = () => {
    using it = tempFolder();
    const set = settings && `gmt set ${settings}`;
    inSession(`gmt begin\n${set}\ngmt figure out -`, it.path, it.path);
    const files = globSync("gmt_session.test/*", { cwd: it.path });
    assert.ok(files.length, "gmt began no session");
    return JSON.stringify(
      Object.fromEntries(files.map((name) => [name, Deno.readTextFileSync(it.file(name))])),
    );
  };
  if (!begun.has(settings)) begun.set(settings, JSON.parse(oncePerRun(`begun${settings}`, begin)));
  using sessions = tempFolder();
  Deno.mkdirSync(sessions.file("gmt_session.test"));
  for (const [name, text] of Object.entries(begun.get(settings)!)) {
    Deno.writeTextFileSync(sessions.file(name), text);
  }
  inSession(lines, sessions.path, cwd);
}

/** The PNG that shell lines of `gmt` commands draw in modern mode, run in `cwd` if it is given. */
export function gmtPicture(lines: string, cwd?: string): Uint8Array {
  using folder = tempFolder();
  const convert = `-A -Qt2 -Qg2 -Tg -E${DPI} -C-dALLOWPSTRANSPARENCY -F${folder.path}/out`;
  gmtFigure(`${lines}\ngmt psconvert ${convert}`, cwd ?? folder.path, "GMT_COMPATIBILITY=6");
  return Deno.readFileSync(`${folder.path}/out.png`);
}

/** The PNG of a figure that `draw` makes. A warning is a failure. */
export async function picture(draw: (fig: gmt.Figure) => unknown): Promise<Uint8Array> {
  const warnings: string[] = [];
  using _ = gmt.onWarning(({ message, level }) => level === "warning" && warnings.push(message));
  using fig = new gmt.Figure();
  await draw(fig);
  assert.deepEqual(warnings, []);
  return await fig.toBytes("png", { dpi: DPI });
}

/** The size and the RGBA values of a PNG. */
export function decode(png: Uint8Array): { width: number; height: number; data: Buffer } {
  return PNG.sync.read(Buffer.from(png));
}

/** How many pixels differ, or Infinity if the sizes do. */
export function differing(a: Uint8Array, b: Uint8Array): number {
  const [one, other] = [decode(a), decode(b)];
  if (one.width !== other.width || one.height !== other.height) return Infinity;
  if (one.data.equals(other.data)) return 0;
  let count = 0;
  for (let i = 0; i < one.data.length; i += 4) {
    if (one.data.readUInt32LE(i) !== other.data.readUInt32LE(i)) count++;
  }
  return count;
}

/** Asserts that two PNGs have the same pixels. */
export function assertSamePixels(got: Uint8Array, want: Uint8Array, what = "the pictures"): void {
  const count = differing(got, want);
  assert.equal(count, 0, `${what} differ in ${count === Infinity ? "size" : `${count} pixels`}`);
}

/** Asserts that `draw` gives the pixels that shell lines of `gmt` commands give. */
export async function assertDraws(draw: (fig: gmt.Figure) => unknown, lines: string, cwd?: string) {
  assertSamePixels(await picture(draw), gmtPicture(lines, cwd));
}

/** Asserts that numbers, flat or in rows, agree within a relative tolerance. NaN equals NaN. */
export function assertClose(got, want, tolerance = 1e-9): void {
  const flat = (values) =>
    Array.from(values).flatMap((it) => typeof it === "object" ? flat(it) : it);
  const [ours, theirs] = [flat(got), flat(want)];
  assert.equal(ours.length, theirs.length, "the number of values");
  assert.ok(theirs.length, "there is nothing to compare");
  theirs.forEach((value, i) => {
    const close = Math.abs(ours[i] - value) <= tolerance * Math.max(1, Math.abs(value));
    assert.ok(close || Object.is(ours[i], value), `value ${i} is ${ours[i]}, expected ${value}`);
  });
}

/** Asserts that two grids have the same kind, nodes and values. */
export function assertSameGrid(got: gmt.Grid, want: gmt.Grid, tolerance = 1e-6): void {
  assert.deepEqual([got.registration, got.gtype], [want.registration, want.gtype]);
  assertClose([got.x, got.y], [want.x, want.y]);
  assertClose(got.z, want.z, tolerance);
}

/** Smooth hills from 10 to 30 in x and from 40 to 50 in y, a node every half unit. */
export function hills(init: Partial<gmt.GridInit> = {}): gmt.Grid {
  const x = Array.from({ length: 41 }, (_, i) => 10 + i / 2);
  const y = Array.from({ length: 21 }, (_, i) => 40 + i / 2);
  const z = y.map((b) =>
    x.map((a) => 500 * Math.sin(a / 2) * Math.cos(b / 1.5) + 20 * (a + b - 60))
  );
  return new gmt.Grid({ x, y, z, ...init });
}

/** Rows of x, y and z, scattered over the same hills in the same way every time. */
export function scatter(count = 200): number[][] {
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [10 + 20 * ((i + 1) * 0.7548776662 % 1), 40 + 10 * ((i + 1) * 0.5698402910 % 1)];
    return [x, y, 500 * Math.sin(x / 2) * Math.cos(y / 1.5)].map((it) => Number(it.toFixed(4)));
  });
}

/** Rows as the text of a file. */
export function textOf(rows: readonly (readonly unknown[])[]): string {
  return rows.map((row) => `${row.join("\t")}\n`).join("");
}
