/** Reads a figure back through Ghostscript: the strings that it shows, and its pixels. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "npm:pngjs@7.0.0";
import { faceFor } from "../../figure/text/fonts.ts";
import { HAS_ALL } from "../support/mod.ts";
import * as gmt from "../../mod.ts";

/** Makes `show` print the name of each glyph that it draws, as a Unicode number where it has one. */
const SPY = String.raw`
/spy {(\nSHOW) print {pop pop currentfont /Encoding get exch 255 and get
  currentfont /CharStrings get 1 index known not {pop /.notdef} if
  AdobeGlyphList 1 index known {AdobeGlyphList exch get} if ( ) print =only} exch cshow} bind def
/show {dup spy systemdict /show get exec} def
/ashow {dup spy systemdict /ashow get exec} def
`;

/** The glyphs whose usual name belongs to another character. */
const TWINS: Record<string, string> = { "\u00a0": " ", "\u00ad": "-" };

function characterOf(glyph: string): string {
  const code = /^\d+$/.test(glyph)
    ? Number(glyph)
    : parseInt(/^uni(\w{4})$/.exec(glyph)?.[1] ?? "", 16);
  const character = Number.isNaN(code) ? `<${glyph}>` : String.fromCharCode(code);
  return TWINS[character] ?? character;
}

/** Each string that the figure shows, in order. A glyph with no character is `<its name>`. */
export async function shownBy(fig: gmt.Figure): Promise<string[]> {
  const path = await Deno.makeTempFile({ suffix: ".ps" });
  try {
    await Deno.writeFile(path, await fig.toBytes("ps"));
    const args = ["-q", "-dSAFER", "-dNODISPLAY", "-dBATCH", "-dNOPAUSE", "-c", SPY, "-f", path];
    const { success, stdout, stderr } = await new Deno.Command("gs", { args }).output();
    const [printed, complaints] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    assert.ok(success && !complaints, /Error.*\n.*\n.*/.exec(printed)?.[0] + complaints);
    return printed.split("\nSHOW").slice(1)
      .map((line) => line.split(" ").slice(1).map(characterOf).join(""));
  } finally {
    await Deno.remove(path);
  }
}

/** What a new figure shows after `draw`. */
export async function shown(draw: (fig: gmt.Figure) => void): Promise<string[]> {
  using fig = new gmt.Figure();
  draw(fig);
  return await shownBy(fig);
}

/** Checks that all of `texts` are shown, each as one string. */
export async function assertShows(
  draw: (fig: gmt.Figure) => void,
  ...texts: string[]
): Promise<void> {
  const strings = await shown(draw);
  for (const text of texts) {
    assert.ok(
      strings.includes(text),
      `${JSON.stringify(text)} is not in ${JSON.stringify(strings)}`,
    );
  }
}

/** The picture of a new figure after `draw`. */
export async function picture(draw: (fig: gmt.Figure) => void, dpi = 100): Promise<PNG> {
  using fig = new gmt.Figure();
  draw(fig);
  return PNG.sync.read(Buffer.from(await fig.toBytes("png", { dpi })));
}

/** Checks that two drawings give the same pixels. */
export async function assertSame(...draws: ((fig: gmt.Figure) => void)[]): Promise<void> {
  const [a, b] = [await picture(draws[0]), await picture(draws[1])];
  assert.deepEqual([a.width, a.height], [b.width, b.height]);
  assert.ok(a.data.equals(b.data), "the pictures differ");
}

/** The box round the pixels of about one colour. */
export function boxOf(
  png: PNG,
  color: number[],
): { left: number; right: number; top: number; bottom: number } {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (let i = 0; i < png.data.length; i += 4) {
    if (color.some((value, band) => Math.abs(png.data[i + band] - value) > 60)) continue;
    const [x, y] = [i / 4 % png.width, Math.floor(i / 4 / png.width)];
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box;
}

/** A file that is removed at the end of the block. */
export function tempFile(
  content: string | Uint8Array,
  suffix = ".txt",
): Disposable & { path: string } {
  const path = Deno.makeTempFileSync({ suffix });
  Deno.writeFileSync(
    path,
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
  return { path, [Symbol.dispose]: () => Deno.removeSync(path) };
}

/** Whether a font with Chinese and Japanese is installed. Armenian and Georgian come with DejaVu. */
export const HAS_CJK: boolean = HAS_ALL || faceFor("東", 0) !== undefined;

/** A plain graph. */
export const GRAPH = { region: [0, 10, 0, 10], projection: "X10c" };
