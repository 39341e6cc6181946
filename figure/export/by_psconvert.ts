/**
 * Exports that need GMT's `psconvert`: georeferencing, resizing, backdrops. It builds shell
 * commands, so it sees only names of our own.
 */
import { Command, engine } from "../gmt/mod.ts";
import { show } from "../system/describe.ts";
import { GMTExportError, GMTOptionError } from "../system/errors.ts";
import { fileError } from "../system/file_error.ts";
import { statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { findGhostscript, installAdvice, type Program, runOnce } from "../system/program.ts";
import { runDeferred, SAFER, writeStandIn } from "./deferred_ghostscript.ts";
import { UNDATED } from "./devices.ts";
import { type BoundingBox, checkPixels, pixelsOf, type Size } from "./geometry.ts";
import { viewOf, writePieces } from "./passes.ts";
import { type Content, extensionFor, isRaster, type Plan, type Product } from "./plan.ts";
import { type PostScript, sizeOf } from "./postscript.ts";

const SHELL_SAFE = /^[\w=/.,:+@-]+$/;
const POINTS: Readonly<Record<string, number>> = { c: 72 / 2.54, i: 72, p: 1 };
const REFERENCE_FLAGS = { world: "-W", geotiff: "-W", kml: "-W+k" };

function pointsOf(lengths: string): number[] {
  return lengths.split("/").map((it) => parseFloat(it) * (POINTS[it.at(-1)!] ?? POINTS.c) || 0);
}

/** The size after the margins and the scaling in `psconvert`'s arguments. */
export function resized(size: Size, special: readonly string[]): Size {
  const text = special.filter((word) => /^-[AI]/.test(word)).join("");
  const modifier = (name: string): string => new RegExp(`\\+${name}([^+-]*)`).exec(text)?.[1] ?? "";
  const margins = pointsOf(modifier("m"));
  const [left, right, bottom, top] = margins.length === 4
    ? margins
    : [margins[0], margins[0], margins.at(-1)!, margins.at(-1)!];
  const [width, height] = [size.width + left + right, size.height + bottom + top];
  const [wide, high] = pointsOf(modifier("s").replace(/^m/, ""));
  const capped = modifier("s").startsWith("m");
  const scale = Number(modifier("S")) || Math.min(wide / width, capped ? 1 : Infinity) || 1;
  return { width: width * scale, height: high && !capped ? high : height * scale };
}

function argumentsFor(
  { code, modifiers, settings, crop, reference, special, verbose }: Plan,
): string[] {
  const unsafe = settings.extra.find((option) => !SHELL_SAFE.test(option));
  if (unsafe) {
    throw new GMTOptionError(
      `Cannot use "gsOption" in an export that needs psconvert: got ${show(unsafe)}, expected ` +
        "only letters, digits and =/.,:+@_-",
    );
  }
  return [
    ...crop && !special.some((word) => word.startsWith("-A")) ? ["-A"] : [],
    ...special,
    ...reference ? [REFERENCE_FLAGS[reference]] : [],
    ...[...SAFER, ...UNDATED, "-dALLOWPSTRANSPARENCY", ...settings.extra].map((option) =>
      `-C${option}`
    ),
    `-E${settings.dpi}`,
    `-Qg${settings.graphicsBits}`,
    `-Qt${settings.textBits}`,
    `-T${code}${modifiers}`,
    verbose ? "-Vi" : "-Vw",
  ];
}

/** KML that points to the picture beside it. */
function pointedAt(kml: string, picture: string): Content {
  const href = `<href>${encodeURIComponent(picture.toWellFormed())}</href>`;
  return [new TextEncoder().encode(kml.replace(/<href>.*<\/href>/, () => href))];
}

/**
 * GeoTIFF from a picture that has a world file beside it. psconvert can do this too, but only
 * noisily: the flag with which it would silence GDAL is one that GDAL has dropped.
 */
async function geotiff(picture: string, page: PostScript, dpi: number): Promise<string> {
  const projection = /\+proj.*/.exec(page.projection)?.[0];
  if (!projection) {
    throw new GMTExportError(
      "Cannot write GeoTIFF: the figure's first layer has no geographic projection that GDAL " +
        'knows. Save it as ".tif", with worldfile: true',
    );
  }
  const output = `${picture}.tiff`;
  const advice = installAdvice("gdal-bin", "gdal");
  await runOnce({ title: "GDAL", command: "gdal_translate", advice }, [
    ...["-q", "-a_srs", projection, "-co", "COMPRESS=LZW", "-co", "TILED=YES"],
    ...["X", "Y"].flatMap((axis) => ["-mo", `TIFFTAG_${axis}RESOLUTION=${dpi}`]),
    picture,
    output,
  ]);
  return output;
}

/** Runs `psconvert` with `program` as its Ghostscript, on the figure in `folder`. */
function psconvert(folder: string, program: string, args: readonly string[]): void {
  const command = new Command("psconvert");
  command.input(`${folder}/figure.ps`, `-D${folder}`, `-G${program}`, ...args);
  // Even under -dSAFER, PostScript may write in the temporary folder.
  if (host.may("env", "TMPDIR")) command.environment = { TMPDIR: folder };
  try {
    engine().runClassic(command);
  } catch (error) {
    // While GMT waits for a program, Ctrl-C ends only that program.
    if (/returned error (2|33280)\./.test((error as Error).message)) host.interrupt();
    throw error;
  }
}

/** Converts the figure in `folder`. `box` is round what is drawn. */
async function convert(
  folder: string,
  program: Program,
  args: string[],
  box: BoundingBox,
): Promise<void> {
  if (host.WINDOWS) return psconvert(folder, program.command, args);
  const standIn = await writeStandIn(folder, program, box);
  try {
    psconvert(folder, standIn, args);
  } catch (error) {
    if (!/Cannot execute Ghostscript/.test((error as Error).message)) throw error;
    // The disk is mounted `noexec`. A link still runs, and keeps the program's name from the shell.
    fs.remove(standIn);
    fs.symlink((await findGhostscript(program.command)).path, standIn);
    return psconvert(folder, standIn, args);
  }
  await runDeferred(folder, program);
}

/** Makes a product in `folder`. `name` is what the user calls it, less folder and extension. */
export async function byPsconvert(
  page: PostScript,
  plan: Plan,
  folder: string,
  name: string,
): Promise<Product> {
  const { code, settings, reference } = plan;
  // psconvert closes a file twice, and crashes, when it drops the time stamp itself.
  const special = plan.special.map((word) => word.replace(/(?<=^-A)u|(?<=^-A.*)\+u/g, ""));
  if (special.join() !== plan.special.join()) page = page.withoutTimestamp();
  const args = argumentsFor({ ...plan, special });
  const view = await viewOf(page, true, settings);
  const cropped = plan.crop || reference !== undefined;
  const size = resized(sizeOf(cropped ? view : { box: page.sheet, turned: false }), plan.special);
  if (isRaster(code)) checkPixels(pixelsOf(size, settings.dpi), settings.dpi, cropped);
  try {
    fs.mkdir(folder);
  } catch (error) {
    throw fileError("write", folder, error);
  }
  const stem = `${folder}/figure`;
  writePieces(`${stem}.ps`, page.whole());
  await convert(folder, settings.program, args, view.box);

  const made = (extension: string): string => {
    if (statOf(stem + extension)?.size) return stem + extension;
    const why = reference ? ". Georeferencing needs a map with a geographic projection" : "";
    throw new GMTExportError(`Cannot export the figure: psconvert made no ${extension} file${why}`);
  };
  const extension = extensionFor(code);
  if (reference === "geotiff") {
    made(".pgw");
    return { main: await geotiff(made(extension), page, settings.dpi) };
  }
  if (reference === "kml") {
    const main = pointedAt(fs.readText(made(".kml")), name + extension);
    return { main, side: { extension, content: made(extension) } };
  }
  if (!reference) return { main: made(extension) };
  const world = `.${extension[1]}${extension[3]}w`;
  return { main: made(extension), side: { extension: world, content: made(world) } };
}
