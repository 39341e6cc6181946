/** Tells a row of units from a row of names. */

const SYMBOL = "(?:[kcmµμun]?(?:m|s|g|pa|gal|t|v|hz|mol|bar|ohm|[wlj](?=[/ ]))|ml|kw|mj|sv)";
const WORDS = [
  "(?:decimal[ _])?deg\\w*(?: \\w+)?|dd|°.*|º.*|%.*|‰|percent|rad(?:ian)?s?",
  "(?:kilo|centi|milli)?met(?:er|re)s?|ft|feet|in(?:ch(?:es)?)?|nmi|mi(?:les)?|m ?[ab]\\.?s\\.?l\\.?",
  "utc|gmt|sec\\w*|min(?:utes)?|h|hrs?|hours|days|years|yrs?|[km]a|[ymd]{2,4}[-/.].*|hh:?mm.*",
  "[ckf]|celsius|kelvin|psu|pss-?78|its-?90|pp[mbt]v?|[nf]tu|db|kn|kts?|knots|mph|mb|m[wlb]|volts?",
  "units?|unitless|dimensionless|counts|none|n/a|text|1|1e-\\d+|0\\.0*1",
];
const UNIT = new RegExp(
  `^(?:[-–:=_\\s]*|[([].*[)\\]]|${SYMBOL}(?:[\\^*]{0,2}-?[123²³])?(?:[/ ·*].*)?|${
    WORDS.join("|")
  })$`,
  "i",
);

/** Whether a cell could be a unit. An empty one could. `Mo`, `Dy` and `Mn` are elements. */
export const isUnit = (cell: string): boolean =>
  cell.length < 60 && (UNIT.test(cell) || /^(?:mo|dy|mn)$/.test(cell));

/** The share of the cells that could be units. */
export const unitShare = (cells: readonly string[]): number =>
  cells.filter(isUnit).length / cells.length;

/** The units in a row, without their brackets. A rule of dashes gives none. */
export const unitsOf = (cells: readonly string[]): string[] =>
  cells.map((cell) => cell.replace(/^[([](.*)[)\]]$|^[-–:=_]+$/, "$1"));
