/** How many colours, bins, contours, samples and the like each module is asked for. */
import { rangeOf } from "../../../system/range.ts";
import { METRES_PER_DEGREE, metresIn, stepsIn } from "../../flags/distance.ts";
import { checkNodes, checkSize } from "../grid_size.ts";
import { heightOfAxis, widthOf } from "./map.ts";
import {
  type Check,
  DATA,
  modifier,
  type MOST,
  numbersIn,
  type Review,
  SECONDS,
  stem,
} from "./review.ts";

/** Makes a check of the count that each occurrence of a flag asks for. */
function counted(
  what: keyof typeof MOST,
  flag: string,
  count: (text: string, review: Review) => number,
): Check {
  return (review) => {
    for (const text of review.texts(stem(flag))) {
      review.limit(what, count(text, review), flag, text);
    }
  };
}

const spanOf = (values: ArrayLike<number>) =>
  Math.max(0, rangeOf(values).reduce((least, most) => most - least));

/** A distance such as `50k`, in degrees if it has a unit. */
function distance(text = ""): number {
  return parseFloat(text) * (metresIn(text.at(-1)) ?? METRES_PER_DEGREE) / METRES_PER_DEGREE;
}

/** The length of the line in a table's first two columns. */
function trackLength(review: Review): number {
  const [x, y] = [review.column(0), review.column(1)];
  let length = 0;
  for (let i = 1; i < y.length; i++) length += Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]) || 0;
  return length;
}

/** How many values `LEAST/GREATEST/STEP` makes. With a step alone, they cover `span`. */
function valuesIn(text: string, review: Review, span: () => number = () => NaN): number {
  const parts = stem(text).split("/");
  if (text.includes(DATA) || text.includes(",") || parts.length === 2) return NaN;
  const [, size, unit] = /^(.*?)([a-zA-Z]?)$/.exec(parts.at(-1)!)!;
  if (/\+n/.test(text)) return Number(size);
  if (/\+[bl]/.test(text)) return NaN;
  const [least, most] = parts.map((it) => review.value(it));
  const isTime = /T|\d-\d/.test(parts[0]) || /\+t/.test(text) || /[yowuh]/.test(unit) ||
    review.module !== "sample1d";
  const onTrack = unit && !isTime && review.module === "sample1d";
  const step = onTrack
    ? distance(size + unit)
    : Number(size) * (unit && isTime ? SECONDS[unit] / review.timeUnit : 1);
  const range = parts.length > 2
    ? (most - least) * (onTrack ? distance(`1${unit}`) : 1)
    : onTrack
    ? trackLength(review)
    : span();
  return /\+i/.test(text) ? range * step : step ? range / step : NaN;
}

/** The span of the values that a module draws contours of. */
function heightOf(review: Review): number {
  const [least, most] = review.grid?.range() ?? rangeOf(review.column(2));
  const [low = -Infinity, high = Infinity] = review.module === "grdcontour"
    ? numbersIn(review.texts("-L")[0] ?? "")
    : [];
  return Math.max(0, Math.min(most, high) - Math.max(least, low));
}

const contours = (flag: string) =>
  counted("contours", flag, (text, review) => {
    const step = /^[-\d.e]+$/.test(stem(text)) ? Number(stem(text)) : 0;
    return step ? heightOf(review) / step : NaN;
  });

/** The nodes of the grid that a module reads or makes within a circle of this diameter. */
function nodesWithin(review: Review, diameter: number): number {
  const { spacing, region } = review.command;
  const steps = /filter/.test(review.module)
    ? review.grid?.spacing
    : spacing && stepsIn([...review.range(0), ...review.range(1)], spacing).map((count, axis) =>
      review.span(axis as 0) / count
    );
  return steps && (region || review.map || review.grid) ? diameter ** 2 / steps[0] / steps[1] : NaN;
}

const searchRadius = counted(
  "nodes in a window",
  "-S",
  (text, review) => {
    // It may count cells. With no unit, it is in metres on the globe.
    const radius = stem(text).replace(/\d$/, review.isGeographic ? "$&e" : "$&");
    return radius.endsWith("c")
      ? (2 * parseFloat(radius)) ** 2
      : nodesWithin(review, 2 * distance(radius));
  },
);

const filterWidth = counted("nodes in a window", "-F", (text, review) => {
  const [mode] = review.texts("-D");
  const width = Math.max(...numbersIn(stem(text)).slice(0, text[0] === "h" ? 1 : 2).map(Math.abs));
  return mode === "p"
    ? width ** 2
    : nodesWithin(review, mode === "0" ? width : distance(`${width}k`));
});

const viewPixels = counted("pixels", "-Q", (text, review) => {
  const [dpi = 100] = numbersIn(stem(text));
  const width = widthOf(review) || 1;
  return /^[ic]/.test(text)
    ? width * (width + (heightOfAxis(review) || 0)) * (dpi / 2.54) ** 2
    : NaN;
});

const dotsAnInch = (flag: string) =>
  counted(
    "pixels",
    flag,
    (text, review) => (numbersIn(stem(text))[0] * (widthOf(review) || 1) / 2.54) ** 2,
  );

/** The size of a grid whose region is that of the map, or is written in times. */
export const nodesInRegion: Check = (review) =>
  checkSize(review.module, [...review.range(0), ...review.range(1)], review.command.spacing);

/** Only the blocks that hold a point take room, but GMT must be able to count them all. */
const blocks: Check = ({ module, command }) => {
  const steps = command.region?.limits && command.spacing &&
    stepsIn(command.region.limits, command.spacing);
  if (steps) checkNodes(module, steps[0] + 1, steps[1] + 1, true);
};

const extendedGrid: Check = (review) => {
  const spacing = review.command.has("-N") && review.grid?.spacing;
  if (spacing) checkNodes(review.module, review.span(0) / spacing[0], review.span(1) / spacing[1]);
};

/** The length of the lines of `profile`, or that of the grid's diagonal where they have no numbers. */
function profileLength(text: string, review: Review): number {
  const [x0, y0, x1, y1] = stem(text).split("/").map((it) => review.value(it));
  const [west, east, south, north] = review.grid?.region ?? [0, 0, 0, 0];
  return Math.hypot(x1 - x0, y1 - y0) || distance(modifier(text, "l") ?? modifier(text, "r")) ||
    Math.hypot(east - west, north - south);
}

const crossings: Check = (review) => {
  for (const text of review.texts("-C")) {
    const [first, ...others] = stem(text).split("/");
    const unit = distance(`1${/[a-zM]$/.exec(first) ?? (review.isGeographic ? "e" : "")}`);
    const [length, step, every] = [first, ...others].map((it) => parseFloat(it) * unit);
    const lines = review.texts("-E")[0]?.split(",").reduce(
      (sum, it) => sum + profileLength(it, review),
      0,
    );
    const count = every ? (lines ?? trackLength(review)) / every : review.column(0).length || 1;
    review.limit("profiles", count, "-C", text);
    review.limit("samples", Math.max(count, 1) * length / step, "-C", text);
  }
};

const series = (what: keyof typeof MOST, flag: string, span?: (review: Review) => number) =>
  counted(what, flag, (text, review) => valuesIn(text, review, span && (() => span(review))));
const first = (text: string) => numbersIn(text)[0];

/** The checks of each module. */
export const COUNTS: Readonly<Record<string, readonly Check[]>> = {
  binstats: [searchRadius],
  blockmean: [blocks],
  blockmedian: [blocks],
  blockmode: [blocks],
  colorbar: [counted("pixels", "-N", (text) => first(text) ** 2)],
  contour: [contours("-A"), contours("-C")],
  dimfilter: [filterWidth],
  grd2cpt: [
    counted("colours", "-E", first),
    counted(
      "colours",
      "-T",
      (text, review) => text.includes("/") ? valuesIn(text, review) : first(text),
    ),
  ],
  grdcontour: [contours("-A"), contours("-C")],
  grdfft: [counted("pixels", "-N", (text) => numbersIn(stem(text)).reduce((a, b) => a * b, 1))],
  grdcut: [extendedGrid],
  grdfilter: [
    filterWidth,
    counted("bins", "-Fh", (text, review) => heightOf(review) / numbersIn(text)[1]),
  ],
  grdhisteq: [counted("bins", "-C", first)],
  grdimage: [dotsAnInch("-E")],
  grdmask: [searchRadius],
  grdtrack: [
    crossings,
    counted("samples", "-E", (text, review) =>
      Math.max(
        ...text.split(",").map((line) =>
          Number(modifier(line, "n")) ||
          profileLength(line, review) /
            (distance(modifier(line, "i")) || Math.min(...review.grid?.spacing ?? [NaN]) / 2)
        ),
      )),
  ],
  grdview: [viewPixels],
  grdvolume: [
    counted("contours", "-C", (text, review) => text.includes("/") ? valuesIn(text, review) : NaN),
  ],
  greenspline: [
    counted(
      "samples",
      "-I",
      (text, review) =>
        review.region?.limits || review.region?.times[0]
          ? NaN
          : review.span(0) / distance(stem(text)),
    ),
  ],
  histogram: [series("bins", "-T", (review) => review.span(0) || spanOf(review.column(0)))],
  image: [counted("copies", "-D+n", (text) => {
    const [across, up = across] = numbersIn(modifier(text, "n") ?? "");
    return Math.max(across, up, across * up);
  })],
  makecpt: [series("colours", "-T")],
  mask: [nodesInRegion, searchRadius],
  nearneighbor: [searchRadius],
  project: [counted("samples", "-G", (text, review) => {
    if (/\+n/.test(text)) return first(text);
    const [[x0, y0], [x1, y1], [least, most], [axis]] = ["-C", "-E", "-L", "-Z"].map((it) =>
      numbersIn(review.texts(it)[0] ?? "")
    );
    const degree = review.command.has("-Q") ? METRES_PER_DEGREE / 1000 : 1;
    return (most - least || 3 * axis || Math.hypot(x1 - x0, y1 - y0) * degree || 360 * degree) /
      first(text);
  })],
  regress: [series("samples", "-T", (review) => spanOf(review.column(0))), series("bins", "-A")],
  rose: [counted("bins", "-A", (text) => 360 / (first(stem(text)) || NaN))],
  sample1d: [
    series("samples", "-T", (review) => spanOf(review.column(Number(review.texts("-N")[0] ?? 0)))),
  ],
  subplot: [(review) => {
    const shape = review.words.find((it) => /^[\de]+x[\de]+$/.test(it));
    if (shape) {
      review.limit(
        "panels",
        shape.split("x").reduce((count, it) => count * Number(it), 1),
        "nrows",
        shape,
      );
    }
  }],
};
