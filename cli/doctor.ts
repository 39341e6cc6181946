/** Tries each thing that gmtts stands on, as a call would. */
import { library } from "../figure/catalogue/internals.ts";
import {
  ffmpegCommand,
  findGhostscript,
  installAdvice,
  programPath,
} from "../figure/system/program.ts";
import { VERSION } from "../figure/system/version.ts";
import * as gmt from "../mod.ts";
import { describeError, paint, print, say } from "./output.ts";
import { adapter, runtime } from "../figure/system/host.ts";

/** The outcome of one check. */
interface Finding {
  name: string;
  /** `"absent"` is for what is optional, and `"skipped"` for what stands on something missing. */
  status: "ok" | "missing" | "absent" | "skipped";
  detail: string;
}

interface Check {
  name: string;
  optional?: boolean;
  /** The checks that must have passed. */
  after?: readonly string[];
  /** Says what it found, or throws an error that says how to mend it. */
  look(): string | Promise<string>;
}

const RESOLUTIONS = ["crude", "low", "intermediate", "high", "full"];
const COLORS = { ok: "green", missing: "red", absent: "yellow", skipped: "dim" } as const;

/** Whether `coast` can read the data that these arguments ask for. */
function coastReads(...args: string[]): boolean {
  try {
    return gmt.call("coast", ["-M", ...args]).includes("\t");
  } catch (error) {
    if (error instanceof gmt.GMTModuleError) return false;
    throw error;
  }
}

function lacking(what: string, apt: string, brew: string): gmt.GMTError {
  return new gmt.GMTError(`${what}. ${installAdvice(apt, brew)}`);
}

/** A version of Deno, unless it is too old for the command. */
export function checkDeno(version: string): string {
  const [major, minor] = version.split(".").map(Number);
  if (major > 2 || major === 2 && minor >= 5) return version;
  throw new gmt.GMTError(`This is Deno ${version}, and gmtts needs 2.5 or newer. Run deno upgrade`);
}

/** Projects a point by an EPSG code. 15° east is the middle of UTM zone 33, at 500 km. */
function epsgCodes(): string {
  try {
    const [[easting]] = gmt.mapproject({ data: [[15, 40]], projection: "EPSG:32633" }).toRows();
    if (Math.abs(Number(easting) - 500_000) < 1) return "PROJ finds its database";
  } catch (error) {
    if (!(error instanceof gmt.GMTError)) throw error;
  }
  const named = ["PROJ_DATA", "PROJ_LIB"].find((name) => Deno.env.get(name));
  const advice = named
    ? `${named} is "${Deno.env.get(named)}": unset it, or set it`
    : "Set PROJ_DATA";
  throw new gmt.GMTError(
    `PROJ cannot read its database. ${advice} to the folder of the proj.db that came with this GMT`,
  );
}

function coastlines(): string {
  const found = RESOLUTIONS.filter((it) => coastReads("-R-7/-4/35/37", "-W", `-D${it[0]}`));
  const others = RESOLUTIONS.filter((it) => !found.includes(it));
  if (others.includes("crude") || others.includes("low")) {
    throw lacking("GMT finds no GSHHG", "gmt-gshhg-low gmt-gshhg-high", "gmt");
  }
  const rest = others.length ? `; GMT fetches ${others.join(" and ")} at first use` : "";
  return `GSHHG at ${found.join(", ")}${rest}`;
}

function countries(): string {
  if (coastReads("-ELU")) return "DCW";
  throw lacking("GMT finds no DCW, which dcw and regions such as JP need", "gmt-dcw", "gmt");
}

/** Draws and saves a frame with a fill, and looks for that fill in the picture. */
async function trial(): Promise<string> {
  using fig = new gmt.Figure();
  fig.basemap({ region: [0, 10, 40, 50], projection: "M4c", frame: ["af", "+g200/30/30"] });
  const { Buffer } = await import("node:buffer");
  const { PNG } = await import("npm:pngjs@7.0.0");
  const { width, height, data } = PNG.sync.read(Buffer.from(await fig.toBytes("png", { dpi: 72 })));
  const at = 4 * (width * (height >> 1) + (width >> 1));
  const middle = data.subarray(at, at + 3).join("/");
  if (middle === "200/30/30") return `a PNG of ${width} × ${height} pixels`;
  throw new gmt.GMTError(`Cannot draw: got the colour ${middle} in the map, expected 200/30/30`);
}

function tool(name: string, flag: string, use: string, apt: string, brew: string): Check {
  async function look(): Promise<string> {
    const signal = AbortSignal.timeout(20_000);
    const command = name === "ffmpeg" ? ffmpegCommand() : programPath(name);
    let output: Deno.CommandOutput;
    try {
      output = await new Deno.Command(command, { args: [flag], stdin: "null", signal }).output();
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) throw lacking(`Needed only for ${use}`, apt, brew);
      throw error;
    }
    const text = [output.stdout, output.stderr].map((it) => new TextDecoder().decode(it)).join("");
    const version = output.success && /\d+\.\d+(\.\d+)?|(?<=version )\S+/.exec(text)?.[0];
    if (version) return `${version}, for ${use}`;
    throw lacking(`It does not run, and is needed for ${use}`, apt, brew);
  }
  return { name, optional: true, look };
}

const CHECKS: readonly Check[] = [
  { name: "gmtts", look: () => VERSION },
  {
    name: runtime.name,
    look: () => `${adapter?.version ?? checkDeno(runtime.version)}, ${Deno.build.target}`,
  },
  { name: "libgmt", look: () => `GMT ${library().version.text}, ${library().file}` },
  {
    name: "GMT",
    after: ["libgmt"],
    look() {
      gmt.makecpt({ cmap: "geo" });
      return "starts, and finds its palettes";
    },
  },
  { name: "EPSG codes", after: ["GMT"], look: epsgCodes },
  { name: "Coastlines", after: ["GMT"], look: coastlines },
  { name: "Countries", after: ["GMT"], look: countries },
  {
    name: "Ghostscript",
    look: () => findGhostscript().then(({ version, path }) => `${version}, ${path}`),
  },
  { name: "Trial map", after: ["GMT", "Ghostscript"], look: trial },
  tool("ffmpeg", "-version", "video from animate", "ffmpeg", "ffmpeg"),
  tool("pdftocairo", "-v", "SVG", "poppler-utils", "poppler"),

  tool("fc-match", "--version", "choosing fonts for other scripts", "fontconfig", "fontconfig"),
];

async function perform(check: Check, before: readonly Finding[]): Promise<Finding> {
  const { name, optional, after } = check;
  const unmet = before.filter((it) => after?.includes(it.name) && it.status !== "ok");
  if (unmet.length) {
    return { name, status: "skipped", detail: `needs ${unmet.map((it) => it.name).join(" and ")}` };
  }
  try {
    return { name, status: "ok", detail: await check.look() };
  } catch (error) {
    return { name, status: optional ? "absent" : "missing", detail: describeError(error) };
  }
}

/** Prints each finding, and returns 1 if something needed is missing. */
export async function examine({ json }: { json?: boolean }): Promise<number> {
  // GMT would otherwise fetch the coastlines that it does not find.
  Deno.env.set("GMT_DATA_UPDATE_INTERVAL", "off");
  using _ = gmt.onWarning(() => {});
  const findings: Finding[] = [];
  for (const check of CHECKS) {
    const finding = await perform(check, findings);
    findings.push(finding);
    if (json) continue;
    const status = paint(COLORS[finding.status], finding.status.padEnd(8), Deno.stdout);
    const detail = finding.detail.replaceAll("\n", `\n${" ".repeat(22)}`);
    print(`${status} ${finding.name.padEnd(12)} ${detail}`);
  }
  const missing = findings.filter(({ status }) => status === "missing").map(({ name }) => name);
  if (json) print(JSON.stringify({ ok: !missing.length, findings }, null, 2));
  else say(missing.length ? `\nTo mend: ${missing.join(", ")}.` : "\ngmtts has all that it needs.");
  return missing.length ? 1 : 0;
}
