/**
 * The modifiers that a value may bring, by option. None of them names a file. An option that is not
 * here takes none from a value, though the author may write any.
 */

/** Every modifier of the option's flag is harmless. */
const ANY = /^/;

const PROJ_PARAMETERS = "proj|datum|ellps|towgs84|pm|zone|south|units|to_meter|axis|type|no_defs|" +
  "wktext|over|lonc|alpha|gamma|azi|tilt|sweep|rf|R_A|width|scale|(o_)?(lat|lon|[xyk])_\\w+|o_proj";

/** Each pattern is tried on the text from the modifier's letter on. */
const ALLOWED: readonly (readonly [options: RegExp, modifier: RegExp])[] = [
  [/^(frame|share[xy]|box|tagBox|position|tagPosition|autolabel|tag|panel|perspective)$/, ANY],
  [/^(mapScale|rose|compass|margins?|clearance|offset|[xy]shift|figsize|subsize)$/, ANY],
  [/^(region|spacing|areaThresh|dcw|country|interpolation|shading|errorBar|close)$/, ANY],
  [/^(vector|vectorParams|barWidth|distribution|annotate|resize|bbStyle|crop)$/, ANY],
  [/^(incols|outcols|binary|nodata|wrap|gap|filter|filterType|sectors|normalize|radiance)$/, ANY],
  [/^(land|water|lakes|shorelines|rivers|borders|outline|nodal|track|plane|bitcolor)$/, ANY],
  [/^(width|height|length|scale|size|transparency|series|nlevels|crossprofile|radius)$/, ANY],
  [
    /^(pen2?|leader|font|fill2?|fill(positive|negative)|\w+(Pen|Font|[fF]ill))$|^(FONT|MAP|COLOR)/,
    ANY,
  ],
  // +t writes the labels to a file. For a letter, a vector or a front it is no such thing.
  [/^(annotation|levels)$/, /^[^t]/],
  [/^(style|symbol|spec)$/, /^[^t]/],
  // +s saves the palette.
  [/^cmap$/, /^[hiuU]/],
  [/^colorModel$/, /^c/],
  [
    /^projection$/,
    new RegExp(`^((${PROJ_PARAMETERS})\\b|init=epsg:|d[hwlu]|[a-z](?![a-z]{2}))`, "i"),
  ],
];

/** Whether a value may add `modifier` (from its letter on) to a string of some option or field. */
export function allowsModifier(option: string, modifier: string, string: string): boolean {
  if (/^(style|symbol)$/.test(option) && /^(l|[fmMvVwW=]\S*$)/.test(string)) return true;
  return ALLOWED.some(([options, allowed]) => options.test(option) && allowed.test(modifier));
}

/** Whether a modifier is followed by words to be printed. */
export function takesText(option: string, letter: string): boolean {
  return /^(frame|share[xy])$/.test(option)
    ? /[tslLSup]/.test(letter)
    : letter === "l" && /^(mapScale|position|annotation|style)$/.test(option) ||
      letter === "u" && option === "annotation";
}
