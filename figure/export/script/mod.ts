/** Turns the record of a figure into a shell script. */
import type { Step } from "../../gmt/canvas.ts";
import { COMPATIBILITY } from "../../gmt/engine.ts";
import { Command, compute, contentInput, engine, gmtVersion, textOutput } from "../../gmt/mod.ts";
import { inPoints } from "../../gmt/room.ts";
import { settingsIn } from "../../gmt/settings.ts";
import * as opt from "../../options/mod.ts";
import { GMTModuleError, GMTStateError } from "../../system/errors.ts";
import { FONT_LIST, fontList, installedFonts } from "../../text/mod.ts";
import { SAFER } from "../deferred_ghostscript.ts";
import { Bundle } from "./bundle.ts";
import { ShellScript } from "./shell_script.ts";

export { ShellScript };

/**
 * The options of {@linkcode Figure.toScript}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.plot({ x: [1, 2, 3], y: [2, 1, 3], region: [0, 4, 0, 4], projection: "X8c", frame: true });
 * const script = fig.toScript({ name: "line", format: "pdf" });
 * console.log(script.text, [...script.files.keys()]); // script.save("folder") writes them all
 * ```
 */
export interface ScriptOptions {
  /** The stem of the script's name, its data files' and its picture's. The default is `"figure"`. */
  name?: string;
  /** What the script writes. The default is `"png"`. */
  format?: "png" | "pdf" | "eps" | "jpg" | "tif" | "bmp" | "ppm";
  /** The picture's dots an inch. The default is 300, as for `savefig`. */
  dpi?: number;
}

/** What a script is made from. */
export interface Drawing {
  /** None if nothing has been drawn. */
  steps: readonly Step[];
  /** What is left free beside and above what is drawn, in points, on a page of a set size. */
  margins?: [x: number, y: number];
}

const FORMATS = ["png", "pdf", "eps", "jpg", "tif", "bmp", "ppm"];

const TO_SCRIPT = opt.declare<ScriptOptions>("toScript", {
  name: opt.matching("", /^\w[\w-]*$/, "a name of letters, digits, _ and -"),
  format: opt.choice("", Object.fromEntries(FORMATS.map((format) => [format, format]))),
  dpi: opt.numeric("", { min: 1 }),
});

function command(...words: string[]): string {
  const quote = (word: string) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return `gmt ${words.map(quote).join(" ")}`;
}

/** What the user's own `gmt.conf` changes, which the machine that runs the script will lack. */
function ownSettings(): string[] {
  using ours = engine().workflow();
  using clean = engine().begin(true);
  const standard = settingsIn(clean);
  return [...settingsIn(ours)]
    .filter(([key, value]) => standard.get(key) !== value && !/^(DIR_|GMT_DATA_)/.test(key))
    .map(([key, value]) => `${key}=${value}`);
}

/** `gmt set` keeps a pen's dashes unless it is told another style. */
function restoring(earlier: Record<string, string | undefined>): string[] {
  using workflow = engine().workflow();
  return Object.entries(earlier).map(([key, known]) => {
    const value = known ?? engine().ask(workflow, { settings: [key] }).settings[key];
    const [color, width = ""] = value.split(",").reverse();
    const unstyled = /_PEN/.test(key) && value.split(",").length < 3;
    return `${key}=${unstyled ? `${width || "auto"},${color},solid` : value}`;
  });
}

/** Whether `makecpt` passes a palette through unchanged. Some it resamples or strips of labels. */
function survivesMakecpt(palette: string): boolean {
  const output = textOutput(".cpt");
  try {
    const input = contentInput(palette, ".cpt", "<palette>");
    compute(new Command("makecpt").set("-C", input).set("-H").set("-V", "e").output(output));
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
  }
  return output.value === palette;
}

/** Puts what the text needs beyond GMT's fonts after GMT's own definitions. No module can. */
function linesForText(steps: readonly Step[], bundle: Bundle): string[] {
  const postscript = steps.map((step) => "postscript" in step ? step.postscript : "").join("");
  if (!postscript) return [];
  const name = bundle.add(new TextEncoder().encode(postscript), ".ps");
  return [
    `page="$GMT_SESSIONDIR/gmt_session.$GMT_SESSION_NAME/gmt_0.ps-"`,
    `LC_ALL=C sed '/^%PSL_End_Header/r ${name}' "$page" > "$page~" # Adds fonts for the text.`,
    `mv "$page~" "$page"`,
  ];
}

/** Tells GMT of the installed fonts, if the figure has any. */
function linesForFonts(steps: readonly Step[], bundle: Bundle): string[] {
  const words = steps.flatMap((it) =>
    "module" in it ? it.args.flat() : "postscript" in it ? [it.postscript] : []
  );
  const isUsed = (name: string) => words.some((it) => typeof it === "string" && it.includes(name));
  if (!installedFonts.some(({ name }) => isUsed(name))) return [];
  return [
    `cp ${
      bundle.add(new TextEncoder().encode(fontList()), ".txt")
    } "$GMT_SESSIONDIR/${FONT_LIST}"\n`,
    `export GMT_USERDIR="$GMT_SESSIONDIR" # Where GMT finds that list of fonts.\n`,
  ];
}

function lineFor(step: Step, bundle: Bundle): string[] {
  if ("postscript" in step) return [];
  if ("restore" in step) {
    const words = restoring(step.restore);
    return words.length ? [command("set", ...words)] : [];
  }
  const workflow = "$GMT_SESSIONDIR/gmt_session.$GMT_SESSION_NAME";
  if ("text" in step) {
    const target = `"${workflow}/${step.file}" # Changes what GMT has noted.`;
    if (step.text === undefined) return [`rm -f ${target}`];
    return [`cp ${bundle.add(new TextEncoder().encode(step.text), ".txt")} ${target}`];
  }
  if ("palette" in step) {
    const name = bundle.add(new TextEncoder().encode(step.palette), ".cpt");
    if (survivesMakecpt(step.palette)) return [command("makecpt", `-C${name}`)];
    return [`cp ${name} "${workflow}/${step.file}" # Makes it the current palette.`];
  }
  const words = step.args.map((pieces) =>
    pieces.map((piece) => typeof piece === "string" ? piece : bundle.nameOf(piece)).join("")
  );
  const before = step.without
    ? [`rm -f "${workflow}/${step.without}" # The panels share a legend.`]
    : [];
  return [...before, command(step.module.replace(/^gmtset$/, "set"), ...words)];
}

export function toScript({ steps, margins }: Drawing, options?: ScriptOptions): ShellScript {
  const { name = "figure", format = "png", dpi = 300 } = TO_SCRIPT.parse(options).given;
  if (!steps.length) {
    throw new GMTStateError("Cannot make a script: nothing has been drawn on the figure");
  }
  const bundle = new Bundle(name);
  const lines = [
    command("set", COMPATIBILITY, ...ownSettings()),
    ...steps.flatMap((step) => lineFor(step, bundle)),
    ...linesForText(steps, bundle),
  ];
  const margin = margins ? `I+m${margins.map(inPoints).join("/")},` : "";
  const text = `#!/bin/sh
# Draws ${name}.${format}. Made by gmtts with GMT ${gmtVersion().text}.
set -e
cd "$(dirname "$0")"
GMT_SESSIONDIR=$(mktemp -d)
GMT_SESSION_NAME=$$
TMPDIR=$GMT_SESSIONDIR # The one folder in which PostScript may write.
export GMT_SESSIONDIR GMT_SESSION_NAME TMPDIR
trap 'rm -rf "$GMT_SESSIONDIR"' EXIT
${linesForFonts(steps, bundle).join("")}
${
    command(
      "begin",
      name,
      format,
      `A,${margin}E${dpi},Qt2,Qg2,C-dALLOWPSTRANSPARENCY,C${SAFER.join(",C")}`,
      "-C",
    )
  }
${lines.map((line) => `  ${line}`).join("\n")}
gmt end
`;
  return new ShellScript(`${name}.sh`, text, bundle.files);
}
