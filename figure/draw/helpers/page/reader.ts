/**
 * Finds the symbols, lines and text in GMT's PostScript. That is the one record of where things
 * really are, whatever drew them and on whatever projection.
 */
import { ASCENT, DESCENT, fontNumbered, plainWidth } from "../../../text/mod.ts";
import { boundsOfTrace, type DrawnLayer, type Trace } from "./drawn.ts";
import { Machine } from "./machine.ts";

/** GMT draws in 1,200ths of an inch. */
const UNIT = 72 / 1200;
/** The data of pictures, and included files. */
const OPAQUE = /\bimage(?:mask)?\n[^~]*~>|^%%BeginDocument[^]*?^%%EndDocument/gm;
/** The height of capitals, as a part of the font's size. */
const CAPITALS = 0.73;

type Matrix = readonly number[];

const emptyLayer = (module: string, args: string[], origin: [number, number]): DrawnLayer => (
  { module, args, origin, symbols: [], texts: [], lines: [], fills: [] }
);

/** Reads a page piece by piece. */
export class PageReader extends Machine {
  #layers: DrawnLayer[] = [];
  #layer = emptyLayer("", [], [0, 0]);
  #matrix: Matrix = [UNIT, 0, 0, UNIT, 0, 0];
  /** The matrix before the present layer moved the origin. */
  #base = this.#matrix;
  #saved: { matrix: Matrix; path: Trace[]; x: number; y: number }[] = [];
  /** How many layers have begun and not ended. */
  #open = 0;
  #path: Trace[] = [];
  #x = NaN;
  #y = NaN;
  #font = "Helvetica";
  #size = 0;
  #fill?: number[];
  #outlined = false;
  /** Whether the rings of a polygon with holes are being gathered, to be filled together. */
  #gathers = false;

  /** The layers in the next piece of the page. */
  read(postscript: string): DrawnLayer[] {
    this.#layers = [];
    const start = postscript.indexOf("%PSL_End_Header");
    this.runText(postscript.slice(Math.max(0, start)).replace(OPAQUE, ""));
    return this.#layers;
  }

  #onPage(x: number, y: number): [number, number] {
    const m = this.#matrix;
    return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
  }

  #concat([a, b, c, d, x, y]: Matrix): void {
    if (!Number.isFinite(a + b + c + d + x + y)) return;
    const [p, q, r, s] = this.#matrix;
    const turned = [p * a + r * b, q * a + s * b, p * c + r * d, q * c + s * d];
    this.#matrix = [...turned, ...this.#onPage(x, y)];
  }

  #go(x: number, y: number, draws: boolean): void {
    if (!draws || !this.#path.length) this.#path.push([]);
    const [pageX, pageY] = this.#onPage(this.#x = x, this.#y = y);
    if (Number.isFinite(pageX + pageY)) this.#path.at(-1)!.push(pageX, pageY);
  }

  #paint(fills: boolean, strokes: boolean): void {
    const rings = this.#path.filter(({ length }) => length > 2);
    if (fills && rings.length) this.#layer.fills.push({ rings, color: this.#fill ?? [] });
    if (strokes) { for (const ring of rings) this.#layer.lines.push(ring); }
  }

  #box(west: number, east: number, south: number, north: number) {
    const corners = [[west, south], [east, south], [east, north], [west, north]];
    return boundsOfTrace(corners.flatMap(([x, y]) => this.#onPage(x, y)));
  }

  #symbol(x: number, y: number, halfWidth: number, halfHeight: number, round = false): void {
    const bounds = this.#box(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);
    if (Number.isFinite(bounds[0])) this.#layer.symbols.push({ bounds, round });
    this.#path = [];
  }

  #width(): number {
    const text = this.stack.at(-1);
    return typeof text === "string" ? plainWidth(text, this.#font, this.#size) : NaN;
  }

  #show(text: string, width: number): void {
    const [left, base, size] = [this.#x, this.#y, this.#size];
    const bounds = this.#box(left, this.#x += width, base - DESCENT * size, base + ASCENT * size);
    if (!text.trim() || !Number.isFinite(bounds[0])) return;
    const [[x, y], { texts, symbols }] = [this.#onPage(left, base), this.#layer];
    const font = this.#font;
    texts.push({ text, bounds, x, y, font, size: size * UNIT, symbolsBefore: symbols.length });
  }

  /** The labels of contours and quoted lines come as lists. */
  #showAlongLines(): void {
    const [texts, fonts, angles, xs, ys] = [
      "label_str",
      "label_font",
      "label_angle",
      "txt_x",
      "txt_y",
    ]
      .map((name) => [this.names.get(`PSL_${name}`) ?? []].flat());
    texts.forEach((text, i) => {
      const font = /\S+ F\d+/.exec(`${fonts[i]}`)?.[0] ?? "";
      this.runText(`V ${xs[i]} ${ys[i]} T ${angles[i]} R 0 0 M ${font}`);
      this.stack.push(text);
      this.run(["mc", "Z", "U"]);
    });
  }

  #comment(line: string): void {
    if (line.startsWith("%%BeginObject")) this.#open++;
    if (line.startsWith("%%EndObject")) this.#open--;
    // A legend or a colour bar runs other modules, whose layers are part of its own.
    const isPart = this.#open > 0 &&
      /^(legend|colorbar|scale|logo|gmtlogo)$/.test(this.#layer.module);
    if (!line.startsWith("%@GMT:") || isPart) return;
    this.#open = 0;
    const [, , module, ...args] = line.match(/'[^']*'|\S+/g)!;
    this.#layers.push(
      this.#layer = emptyLayer(module.replace(/^ps/, ""), args, this.#onPage(0, 0)),
    );
  }

  protected operate(word: string): boolean {
    if (word[0] === "%") this.#comment(word);
    else {return this.#drawPath(word) || this.#drawSymbol(word) || this.#drawText(word) ||
        this.#set(word);}
    return true;
  }

  #drawPath(word: string): boolean {
    if (word === "D" || word === "G" || word === "M" || word === "L") {
      const y = this.number(), x = this.number();
      const relative = word === "D" || word === "G";
      this.#go(
        relative ? this.#x + x : x,
        relative ? this.#y + y : y,
        word === "D" || word === "L",
      );
    } else if (word === "SP") {
      const [count, x, y] = this.numbers(3);
      this.#go(x, y, false);
      for (let i = 0; i < count; i++) this.#drawPath("D");
      this.#drawPath("FO");
    } else if (word === "P" || word === "FO" && this.#gathers) {
      this.#path.at(-1)?.push(...this.#path.at(-1)!.slice(0, 2));
    } else if (word.endsWith("clip")) {
      this.#layer.outline ??= this.#path.findLast(({ length }) => length > 4);
    } else if (word === "fs") {
      this.#paint(!!this.#fill, false);
    } else if (word === "FO" || word === "S" || word === "N" || word === "os") {
      const outlined = this.#outlined && (word === "FO" || word === "os");
      if (outlined) this.#drawPath("P");
      this.#paint(word === "FO" && !!this.#fill, word === "S" || outlined);
      this.#path = [];
    } else return false;
    return true;
  }

  #drawSymbol(word: string): boolean {
    if (word.length !== 2 || word[0] !== "S") return false;
    if ("acdghinpstxy+-".includes(word[1])) {
      const [radius, x, y] = this.numbers(3);
      const half = word === "Ss" ? radius * Math.SQRT1_2 : radius;
      this.#symbol(x, y, half, half, word !== "Ss");
    } else if (word === "Sr" || word === "SR" || word === "Sb" || word === "SB") {
      const [y, x] = [this.number(), this.number()];
      if (word === "SR" || word === "SB") this.number();
      const [height, width] = this.numbers(2);
      const shift = /b/i.test(word) ? 0.5 : 0;
      this.#symbol(x + shift * width, y + shift * height, width / 2, height / 2);
    } else if (word === "Se" || word === "Sj") {
      const [a, b, , x, y] = this.numbers(5);
      const radius = word === "Se" ? Math.max(a, b) : Math.hypot(a, b) / 2;
      this.#symbol(x, y, radius, radius, true);
    } else if (word === "Sw") {
      const [radius, , , x, y] = this.numbers(5);
      this.#symbol(x, y, radius, radius, true);
    } else return false;
    return true;
  }

  #drawText(word: string): boolean {
    const { stack } = this;
    if (/^F\d+$/.test(word)) {
      [this.#font, this.#size] = [fontNumbered(Number(word.slice(1))), this.number()];
    } else if (/^[bmt][lcr]$/.test(word)) {
      this.#x -= this.#width() * "lcr".indexOf(word[1]) / 2;
      this.#y -= CAPITALS * this.#size * "bmt".indexOf(word[0]) / 2;
    } else if (word === "Z" || word === "charpath") {
      const width = this.#width(), text = stack.pop();
      if (typeof text === "string") this.#show(text, width);
    } else if (word === "PSL_straight_path_labels") this.#showAlongLines();
    else if (word === "E") stack.push(this.#width());
    else if (word === "sw") stack.splice(-1, 1, this.#width());
    else if (word === "sh" || word === "sH") stack.splice(-1, 1, CAPITALS * this.#size);
    else if (word === "FP") stack.splice(-1, 1, 0, 0, this.#width(), CAPITALS * this.#size);
    else return word === "false" || word === "pathbbox" || word === "MU";
    return true;
  }

  #set(word: string): boolean {
    if (word === "V" || word === "gsave") {
      const path = this.#path.map((it) => [...it]);
      this.#saved.push({ matrix: this.#matrix, path, x: this.#x, y: this.#y });
    } else if (word === "U" || word === "grestore") {
      const state = this.#saved.pop();
      if (state) ({ matrix: this.#matrix, path: this.#path, x: this.#x, y: this.#y } = state);
    } else if (word === "T" || word === "TM" || word === "translate") {
      if (word === "TM") this.#base = this.#matrix;
      this.#concat([1, 0, 0, 1, ...this.numbers(2)]);
    } else if (word === "R") {
      const angle = this.number() * Math.PI / 180;
      const [cos, sin, x, y] = [Math.cos(angle), Math.sin(angle), this.#x, this.#y];
      this.#concat([cos, sin, -sin, cos, 0, 0]);
      [this.#x, this.#y] = [x * cos + y * sin, y * cos - x * sin];
    } else if (word === "scale") {
      const [x, y] = this.numbers(2);
      this.#concat([x, 0, 0, y, 0, 0]);
    } else if (word === "FS") {
      const { body = [] } = this.stack.pop() as { body?: string[] } ?? {};
      this.#fill = (body[1] === "A" ? [body[0], body[0], body[0]] : body.slice(0, 3)).map(Number);
    } else if (word === "FQ") this.#fill = undefined;
    else if (word === "O0" || word === "O1") this.#outlined = word === "O1";
    else if (word === "!") this.#define();
    else return false;
    return true;
  }

  /** A panel's tag is a procedure, which GMT runs later from the figure's own origin. */
  #define(): void {
    const [key, value] = this.stack.splice(-2) as [{ name?: string }?, { body?: string[] }?];
    if (key?.name === "FO") this.#gathers = value?.body?.[0] === "P";
    if (key?.name !== "PSL_plot_completion" || !value?.body) return;
    const matrix = this.#matrix;
    this.#matrix = this.#base;
    this.run(value.body);
    this.#matrix = matrix;
  }
}
