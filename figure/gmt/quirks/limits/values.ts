/** What the values of some modules' own flags may be. See the quirk `valuesAreTrusted`. */
import { DATA, numbersIn, type Review, stem } from "./review.ts";

/** Whether a flag's text is allowed, and what is expected if it is not. */
type Allowed = readonly [fits: (text: string, review: Review) => boolean, expected: string];

const NUMBER = String.raw`[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?`;
const matching = (source: string, expected: string): Allowed => {
  const pattern = new RegExp(`^(${source.replaceAll("#", `(${NUMBER})`)})$`, "s");
  return [(text) => pattern.test(text), expected];
};
/** Each number in the part of the text that `part` finds lies within limits. */
const within = (least: number, most: number, part = /^[^+]*/): Allowed => [
  (text) =>
    text.includes(DATA) ||
    numbersIn(part.exec(text)?.[0] ?? "").every((it) => it >= least && it <= most),
  `a number from ${least} to ${most}`,
];

const PLACE = String.raw`([-+\d.:eWESN]+/[-+\d.:eWESN]+|[LCR][BMT]|[BMT][LCR]|Z[-+])`;
const LINE = String.raw`(${PLACE}/${PLACE}(\+[a-z][^,]*)?|${PLACE}(?=[^,]*\+[aor])\+[a-z][^,]*)`;

/** How many terms a model of `trend1d` has. A small letter takes all up to its number. See `tooManyTermsAbort`. */
function termsIn(model: string): number {
  return stem(model).split(",").reduce((sum, [kind, ...digits]) => {
    const n = Number(digits.join(""));
    return sum + ({ p: n + 1, f: 2 * n, c: n, s: n, F: 2 }[kind] ?? 1);
  }, 0);
}

/** Where labels or symbols go along a line: so far apart, so many, or where other lines cross. */
const PLACEMENT: Allowed = [(text) => {
  const spec = stem(text.replace(/:(?!\d).*/s, ""));
  const [size] = numbersIn(spec);
  if (/^[lL]/.test(spec)) return new RegExp(`^.${PLACE}/${PLACE}(,${PLACE}/${PLACE})*$`).test(spec);
  if (/^[nNsS]/.test(spec)) return !(Math.abs(size) > 1000 || size < 0 && /^[ns]/.test(spec));
  return !/^[dD]/.test(spec) || size >= (spec[0] === "d" ? 0.01 : 1e-4);
}, 'a placement such as "d5c", "n3" or "lBL/TR", with at most 1000 on a line'];

/** The styles that repeat something along a line or round a wedge. */
const STYLES: Readonly<Record<string, readonly Allowed[]>> = {
  "-Sq": [PLACEMENT],
  "-S~": [PLACEMENT],
  "-Sf": [within(-10_000, 1e6, /^[^/+]*/)],
  "-Sw": [within(0.01, 1e6, /\+[ar].*/)],
  "-SW": [within(0.01, 1e6, /\+[ar].*/)],
};

const BALL: Allowed = [
  (text) => !(numbersIn(stem(text))[0] > 0 && numbersIn(stem(text))[0] < 1e-3),
  "a size from 0.001 up",
];

const RISING: Allowed = [
  (text) => !(parseFloat(text) >= parseFloat(text.split("/")[1])),
  "[low, high], with low the less",
];

const VALUES: Readonly<Record<string, Readonly<Record<string, readonly Allowed[]>>>> = {
  basemap: { "-Tm+d": [within(-360, 360, /\+d[^+/]*/)], "-Tm+t": [within(0.01, 360, /\+t[^+]*/)] },
  colorbar: { "-G": [RISING] },
  contour: { "-G": [PLACEMENT] },
  coupe: { "-S": [BALL] },
  grdcontour: { "-G": [PLACEMENT] },
  plot: STYLES,
  plot3d: STYLES,
  grd2cpt: {
    "-E": [matching(String.raw`\d*(\+.*)?`, "a whole number")],
    "-T": [matching(String.raw`.*/.*|[2-9]|[1-9]\d+`, "[low, high, step], or a count from 2 up")],
  },
  grdcut: { "-Z": [matching(String.raw`([^/]+/[^/]+)?(\+[nNr])?`, "[low, high]")] },
  grdfill: { "-An": [within(0, 10_000)] },
  grdgradient: {
    "-E": [within(-720, 720)],
    "-A": [within(-720, 720), [
      (text, { command }) => text !== DATA || !command.has("-E") && !command.has("-D"),
      'a number, with "radiance" or "direction"',
    ]],
  },
  grdtrack: {
    "-S": [
      matching(String.raw`[almpLuU](\+.*)?`, 'one of the letters "almpLuU", and any modifiers'),
    ],
    "-E": [matching(`${LINE}(,${LINE})*`, 'lines such as "0/0/10/5" or "BL/TR"'), [
      (_, { command }) => !command.wrap && !command.coltypes?.some(({ rest }) => /t/i.test(rest)),
      'no "wrap" and no times in "coltypes" with it',
    ]],
    "-C": [
      matching(
        String.raw`#[a-zM]?(/#[a-zM]?){1,2}(\+.*)?`,
        '"LENGTH/STEP" in numbers, such as "100k/2k"',
      ),
      within(1e-12, 1e12),
    ],
  },
  meca: { "-S": [BALL] },
  nearneighbor: { "-N": [within(0, 1000, /.*/)] },
  rose: { "-A": [within(0, 360)] },
  spatial: { "-Sb": [within(1e-9, 1e12)] },
  sample1d: {
    "-T": [[(text) => !/\d[efknM]\+t/.test(text), "a step in time, as the data have times"]],
  },
  sphdistance: { "-E": [within(0.001, 360)] },
  ternary: {
    "-S": [matching(".+", 'a symbol such as "c0.2c"')],
    "-R": [matching("#(/#){3,5}", "the limits of a, b and c")],
  },
  trend1d: {
    "-N": [
      matching(
        String.raw`([pPcCsSfF]\d+|x)(,([pPcCsSfF]\d+|x))*(\+.*)?`,
        'terms such as "P0,P2,C1"',
      ),
      [(text) => termsIn(text) < 20, "at most 19 terms"],
    ],
  },
  xyz2grd: {
    "-I": [[(text) =>
      new Set(
        text.split("/").map((it) => /[ekfunM](\+e)?$/.test(it.replace(/\+[en]$/, ""))),
      ).size === 1, "a length on the ground for both axes or for neither"]],
  },
  wiggle: {
    "-Z": [matching("#[cip]?", "a number of z units to a cm"), [
      (text) => Math.abs(parseFloat(text)) > 0,
      "a scale other than 0",
    ]],
  },
};

/** A huge number before one of the operators of `grdmath` that count up to it. */
const ORDER = /(?<![^ ])-?(\d{5,}[\d.]*|[\d.]+e\d+)( [-\d.e]+)? ([IJKY]N|[PY]LMg?)\b/;

/** NaN or an infinity as a number in one of the flags that hold steps, sizes and limits. */
const NOT_FINITE =
  /^-[ACFINSTW]([a-zA-Z]{0,2}|[^+]*[/,])[-+]?(NaN|nan|Infinity|[iI]nf)[a-zM]?($|[/,+])/;
/** The modules in which those may be values or words. */
const TAKE_NAN = /^(grd(clip|cut|fill|landmask|mask)|select|subplot)$/;

/** Refuses a value that is outside what its module is known to bear. */
export function checkValues(review: Review): void {
  const word = review.words.find((it) =>
    NOT_FINITE.test(it) && (it[1] === "I" || !TAKE_NAN.test(review.module))
  );
  if (word) throw review.wrong(word.slice(0, 2), word.slice(2), "finite numbers");
  const { spacing } = review.command;
  if (spacing?.steps.some(({ size }) => size < 0)) {
    throw review.wrong("-I", spacing.text, "steps over 0");
  }
  const [order] = review.module === "grdmath" && ORDER.exec(review.words.join(" ")) || [];
  if (order) throw review.wrong("expression", order, "a degree and an order below 10000");
  for (const [flag, all] of Object.entries(VALUES[review.module] ?? {})) {
    for (const text of review.texts(stem(flag))) {
      const broken = all.find(([fits]) => !fits(text, review));
      if (broken) throw review.wrong(flag, text, broken[1]);
    }
  }
}
