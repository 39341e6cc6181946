/** Values for an option, as code: ordinary ones, and ones at the edge of sense. */
import { CATALOGUE, type OptionEntry, type Schema } from "../../../figure/catalogue/mod.ts";

const NUMBERS = [1, 2, 3, 5, 10, 0.5, 0.2, 30];
const ODD_NUMBERS = [
  0,
  0,
  -1,
  -0.5,
  0.25,
  90,
  -90,
  91,
  180,
  360,
  1000,
  1e9,
  -1e9,
  1e-9,
  1e30,
  1e-30,
];
const NOT_FINITE = [NaN, Infinity, -Infinity];

const PROJECTIONS =
  `X6c X6c/-4c X6cl X6cp2 X6cd X6cT x1 x1:1000000 M6c M5/5/6c m1c Q6c Q5/30/6c N6c W6c R6c H6c
  Ks6c Kf6c I6c V6c J6c Y0/30/6c T5/6c T5/5/6c U31/6c C5/5/6c Cyl_stere/5/5/6c Poly/5/5/6c L5/5/2/8/6c
  B5/5/2/8/6c D5/5/2/8/6c L5/0/-30/30/6c B5/0/-30/30/6c A5/5/6c A5/5/60/6c E5/5/6c F5/5/40/6c G5/5/6c
  G5/5/60/6c S0/90/6c S5/5/6c G5/5/6c+z400 Oa5/5/30/6c Ob0/0/9/9/6c Oc5/5/30/60/6c P6c P6c+a+t45
  EPSG:3857 +proj=robin auto M? M X`.split(/\s+/);

const REGIONS =
  `"g" "d" [-180,180,-90,90] [0,360,-80,80] [170,190,0,10] [170,-170,0,10] [10,0,0,10] [0,0,0,0]
  [5,5,0,10] [0,10,5,5] [0,1e-9,0,1e-9] [5,5+1e-13,5,5+1e-13] [0,1e9,0,1e9] [-1e30,1e30,-1e30,1e30]
  [0,720,0,10] [0,10,80,90] [0,10,-100,100] [20,30,20,30] [2,8,2,8] [2.3,7.1,2.3,7.1] [-5,15,-5,15]
  [1,100,1,100] [0,10,0,10,0,0] [0,10,0,10,9,1] "0/0/10/10+r" "10/10/0/0+r" "10/0/0/10" "0/10/10/0"
  "1900-01-01/2100-01-01/0/10" "" "a" "e" grid()`.split(/\s+/);

/** Strings that suit options with such a name. */
const WORDS: [RegExp, string][] = [
  [
    /^style$/,
    `c0.2c c s0.2c a0.2c b0.2c b0.2c+b1 B0.2c e E e30/1/2 E-100 j J r1/2 R w w1c W v0.2c+e V0.2c+e =0.2c+e
    m0.2c+e f1c/0.2c f1c/0.2c+l+t f-3/0.2c qd1c:+lA qn2:+lA ~d1c:+sc0.2c ~n2:+sc0.2c l1c+tA p x0.2c o0.2c u0.2c`,
  ],
  [
    /^frame$/,
    "a af afg a2 a2f1g5 xa2 ya1g1 za2 a1p a1f3 a1O a30mf5m pa2 sa5 a2+5 a1pi WSne+tTitle +gred 0 none",
  ],
  [
    /pen$|^(shorelines|outline|track)$/i,
    "1p 1p,red 1p,red,- 1p,red,4_2:1 1p+s 1p+o1c 1p+v0.3c 1p+c",
  ],
  [/fill\d?$|^(land|water|lakes)$/i, "red red@50 p8 p8+r100 128 0-1-1"],
  [/font$/i, "9p 9p,Helvetica,red 9p,1,red=1p"],
  [/position$/i, "TL MC jBL+o1c JTR+w2c g5/5 n0.5/0.5 x1c/1c x1c/1c+w2c/1c"],
  [/^(in|out)cols$/, "0,1 1,0,2 0,0,0 0:2 0+s2,1,2 0,1+s2,2 0+l,1,2 0,1,2+o5 0+d2,1,2 0,1,t 2"],
  [/^coltypes$/, "g c 0T 1T i0x,1y 2T p"],
  [/^find$/, "5 ~5 nothing /^9/"],
  [
    /size$|width$|height$|length$|offset$|shift$|scale$|^(diameter|clearance|margins)$/i,
    "1c 3c 9p 1i",
  ],
  [/spacing$|radius$|^tolerance$/i, "1 2/1 30m 100k 5+n 1+e"],
];

/** A seeded source of values. */
export class Values {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** From 0 up to 1. */
  random(): number {
    let t = this.#state = this.#state + 0x6d2b79f5 | 0;
    t = Math.imul(t ^ t >>> 15, t | 1);
    t ^= t + Math.imul(t ^ t >>> 7, t | 61);
    return ((t ^ t >>> 14) >>> 0) / 2 ** 32;
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  number(odd: boolean, notFinite = 0.08): number {
    return this.pick(!odd ? NUMBERS : this.chance(notFinite) ? NOT_FINITE : ODD_NUMBERS);
  }

  /** The same code or text, with another value for one of its numbers. */
  spoil(text: string): string {
    const numbers = [...text.matchAll(/(?<![\d#.]|\de[-+]?)\d+(\.\d+)?(e[-+]?\d+)?/g)];
    if (!numbers.length) return text;
    const { 0: old, index } = this.pick(numbers);
    // A fraction of a minute or a metre is a fine spacing, and only slow.
    const isFine = /^[mske]\b/.test(text.slice(index + old.length));
    const value = String(isFine ? this.pick([0, -1, 90, 1e9, 1e-9, NaN]) : this.number(true))
      .replace("e+", "e");
    return text.slice(0, index).replace(/-$/, value[0] === "-" ? "" : "-") + value +
      text.slice(index + old.length);
  }

  /** A table, from the code of the one that the call would have. */
  table(usual = "rows()"): string {
    const base = /^(rows|series|square|\[\[)(?!.*flat)/.test(usual) ? usual : "rows()";
    const [column, odd] = [this.pick([0, 0, 1, 1, 2, 2, 3, 4, 5, 6]), this.number(true, 0.4)];
    const data = this.pick([
      `put(${base}, ${column}, ${odd})`,
      `put(${base}, ${column}, ${odd}, ${this.pick([0, 1, 3])})`,
      `put(${base}, ${column}, ${odd}, ${this.pick([0, 1, 3])})`,
      `scaled(${base}, ${column}, ${this.pick([-1, 40, 1e9, 1e30, 1e-9, 1e-30])})`,
      `${base}.slice(0, ${this.pick([0, 1, 1, 2, 3])})`,
      `${base}.toReversed()`,
      `${base}.flatMap((row) => [row, row])`,
      `Array(5).fill(${base}[0])`,
      `rows(12, ${this.pick([1, 2, 4, 8])})`,
      `${base}.map((row) => row.map(() => row[0]))`,
      `${base}.map((row) => [...row, "a b"])`,
      base,
    ]);
    if (this.chance(0.05)) return `polygons(${data})`;
    return this.chance(0.3) ? `file(${data}${this.pick(["", "", ", 1", ", 2", ", 5"])})` : data;
  }

  grid(): string {
    const odd = this.number(true, 0.5);
    const z = this.pick([
      "undefined",
      "undefined",
      "() => NaN",
      `() => ${odd}`,
      `(x, y) => x === 5 && y === 5 ? ${odd} : x + y`,
      "(x, y) => x === 5 && y === 5 ? 1 : NaN",
      "(x, y) => x < 4 ? NaN : y",
      `(x, y) => (x + y) * ${this.pick([-1, 1e9, 1e30, 1e-9, 1e-30])}`,
    ]);
    const region = this.chance(0.5) ? "undefined" : this.pick(
      [
        "[0, 360, -90, 90]",
        "[-180, 180, -90, 90]",
        "[170, 190, 0, 10]",
        "[2, 8, 2, 8]",
        "[20, 30, 80, 90]",
        "[0, 1e-9, 0, 1e-9]",
        "[1.6e9, 1.7e9, 0, 10]",
        "[0, 1e6, 0, 1e6]",
      ],
    );
    const more = this.pick(["{}", "{}", '{ gtype: "geographic" }', '{ registration: "pixel" }']);
    const made = `grid(${z}, ${region}, ${more}, ${this.pick([10, 10, 10, 1, 2])})`;
    return this.chance(0.1) ? `saved(${made})` : made;
  }

  #text(name: string, prose: string, odd: boolean): string {
    // Nothing that names remote data.
    const quoted = [...prose.matchAll(/`"([^"`]*)"`/g)].map(([, it]) => it).filter((it) =>
      !/^@|:\/\//.test(it)
    );
    const known = [...quoted, ...WORDS.find(([names]) => names.test(name))?.[1].split(/\s+/) ?? []];
    const text = known.length && this.chance(0.85) ? this.pick(known) : String(this.number(false));
    return JSON.stringify(!odd ? text : this.chance(0.1) ? "" : this.spoil(text));
  }

  #ofSchema(schema: Schema, name: string, prose: string, odd: boolean, depth = 0): string {
    const inner = (it: Schema, isOdd: boolean, key = name) =>
      this.#ofSchema(it, key, it.description ?? prose, isOdd, depth + 1);
    if (depth > 9) return "1";
    if (schema.$ref) return inner(CATALOGUE.definitions[schema.$ref.split("/").at(-1)!], odd);
    if (schema.anyOf) return inner(this.pick(schema.anyOf), odd);
    if (schema.enum) return JSON.stringify(this.pick(schema.enum));
    if (schema.type === "boolean") return "true";
    if (schema.type === "string") return this.#text(name, prose, odd);
    if (schema.type === "array") {
      const length = schema.prefixItems?.length ??
        this.pick(odd ? [0, 1, 2, 2, 2, 3, 3, 4] : [2, 2, 3]);
      const spoilt = Math.floor(this.random() * length);
      const item = (i: number) =>
        inner(schema.prefixItems?.[i] ?? schema.items ?? {}, odd && i === spoilt);
      return `[${Array.from({ length }, (_, i) => item(i)).join(", ")}]`;
    }
    if (schema.type !== "object") return String(this.number(odd));
    const all = Object.keys(schema.properties ?? {});
    const names = all.filter((it) => schema.required?.includes(it) || this.chance(2 / all.length));
    const spoilt = this.pick(names);
    const fields = names.map((it) =>
      `${it}: ${it === "data" ? "square" : inner(schema.properties![it], odd && it === spoilt, it)}`
    );
    return `{ ${fields.join(", ")} }`;
  }

  /** A value for an option. `usual` is the one that it has, if any. */
  of(name: string, option: OptionEntry, odd: boolean, usual?: string): string {
    const { file, takes = [], schema = {}, prose, type } = option;
    if (file === "write") return JSON.stringify(/grid|slope/i.test(name) ? "out.nc" : "out.txt");
    if (name === "region") {
      return this.chance(0.2) ? this.spoil(usual ?? "[0, 10, 0, 10]") : this.pick(REGIONS);
    }
    // Finer coastlines are only slower.
    if (name === "resolution") return this.pick(['"crude"', '"low"']);
    if (name === "projection" && this.chance(0.8)) {
      const text = this.pick(PROJECTIONS);
      return JSON.stringify(odd && this.chance(0.6) ? this.spoil(text) : text);
    }
    if (takes.includes("palette") && this.chance(0.6)) {
      const series = odd ? this.spoil("[0, 10, 2]") : "[0, 10]";
      const more = this.pick([
        "",
        "",
        ", categorical: true",
        ", cyclic: true",
        ", continuous: true",
      ]);
      return `gmt.makecpt({ cmap: "jet", series: ${series}${more} })`;
    }
    if (takes.includes("grid") && (usual?.includes("grid(") || this.chance(0.6))) {
      const grid = odd ? this.grid() : "grid()";
      return usual?.[0] === "[" ? usual.replace("grid()", grid) : grid;
    }
    if (takes.includes("table") || usual?.startsWith("[[")) {
      return odd ? this.table(usual) : usual ?? "square";
    }
    if (usual && odd && /\d/.test(usual) && this.chance(0.6)) return this.spoil(usual);
    if (/ColumnSource/.test(type) && this.chance(0.6)) {
      return `rows(12, 1).flat()${odd ? `.with(1, ${this.number(true, 0.4)})` : ""}`;
    }
    return this.#ofSchema(schema, name, prose, odd);
  }
}
