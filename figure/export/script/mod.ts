/** Turns the record of a figure into a shell script. */
import type { Canvas, Step } from "../../gmt/canvas.ts";
import { COMPATIBILITY } from "../../gmt/engine.ts";
import { Command, compute, contentInput, engine, gmtVersion, textOutput } from "../../gmt/mod.ts";
import { settingsIn } from "../../gmt/settings.ts";
import * as opt from "../../options/mod.ts";
import { GMTModuleError, GMTStateError } from "../../system/errors.ts";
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

function lineFor(step: Step, bundle: Bundle): string[] {
  if ("postscript" in step) return [];
  if ("restore" in step) {
    const words = restoring(step.restore);
    return words.length ? [command("set", ...words)] : [];
  }
  const workflow = "$GMT_SESSIONDIR/gmt_session.$GMT_SESSION_NAME";
  if ("text" in step) {
    const target = `"${workflow}/${step.file}" # Works round a fault of GMT's.`;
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
  return [command(step.module.replace(/^gmtset$/, "set"), ...words)];
}

export function toScript(canvas: Canvas, options?: ScriptOptions): ShellScript {
  const { name = "figure", format = "png", dpi = 300 } = TO_SCRIPT.parse(options).given;
  if (!canvas.workflow.isDrawnOn()) {
    throw new GMTStateError("Cannot make a script: nothing has been drawn on the figure");
  }
  const bundle = new Bundle(name);
  const lines = [
    command("set", COMPATIBILITY, ...ownSettings()),
    ...canvas.steps.flatMap((step) => lineFor(step, bundle)),
    ...linesForText(canvas.steps, bundle),
  ];
  const text = `#!/bin/sh
# Draws ${name}.${format}. Made by gmtts with GMT ${gmtVersion().text}.
set -e
cd "$(dirname "$0")"
GMT_SESSIONDIR=$(mktemp -d)
GMT_SESSION_NAME=$$
TMPDIR=$GMT_SESSIONDIR # The one folder in which PostScript may write.
export GMT_SESSIONDIR GMT_SESSION_NAME TMPDIR
trap 'rm -rf "$GMT_SESSIONDIR"' EXIT

${
    command(
      "begin",
      name,
      format,
      `A,E${dpi},Qt2,Qg2,C-dALLOWPSTRANSPARENCY,C${SAFER.join(",C")}`,
      "-C",
    )
  }
${lines.map((line) => `  ${line}`).join("\n")}
gmt end
`;
  return new ShellScript(`${name}.sh`, text, bundle.files);
}
