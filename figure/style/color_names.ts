/** The names of colours: X11's, which GMT knows, and those that only CSS has. */

/** The names that also come in four shades, such as `red1` to `red4`. */
const SHADED = `
antiquewhite aquamarine azure bisque blue brown burlywood cadetblue chartreuse chocolate coral
cornsilk cyan darkgoldenrod darkolivegreen darkorange darkorchid darkseagreen darkslategray
deeppink deepskyblue dodgerblue firebrick gold goldenrod green honeydew hotpink indianred ivory
khaki lavenderblush lemonchiffon lightblue lightcyan lightgoldenrod lightpink lightsalmon
lightskyblue lightsteelblue lightyellow magenta maroon mediumorchid mediumpurple mistyrose
navajowhite olivedrab orange orangered orchid palegreen paleturquoise palevioletred peachpuff pink
plum purple red rosybrown royalblue salmon seagreen seashell sienna skyblue slateblue slategray
snow springgreen steelblue tan thistle tomato turquoise violetred wheat yellow`;

const UNSHADED = `
aliceblue beige black blanchedalmond blueviolet cornflowerblue darkblue darkbrown darkcyan
darkgray darkgreen darkgrey darkkhaki darkmagenta darkred darksalmon darkslateblue darkslategrey
darkturquoise darkviolet darkyellow dimgray dimgrey floralwhite forestgreen gainsboro ghostwhite
gray greenyellow grey lavender lawngreen lightbrown lightcoral lightgoldenrodyellow lightgray
lightgreen lightgrey lightmagenta lightorange lightred lightseagreen lightslateblue lightslategray
lightslategrey limegreen linen mediumaquamarine mediumblue mediumseagreen mediumslateblue
mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream moccasin navy navyblue
oldlace palegoldenrod papayawhip peru powderblue saddlebrown sandybrown slategrey violet white
whitesmoke yellowgreen`;

/** Where the two disagree, as on green and gray, a name keeps GMT's meaning. */
export const CSS_ONLY = {
  aqua: "0/255/255",
  crimson: "220/20/60",
  fuchsia: "255/0/255",
  indigo: "75/0/130",
  lime: "0/255/0",
  olive: "128/128/0",
  rebeccapurple: "102/51/153",
  silver: "192/192/192",
  teal: "0/128/128",
  transparent: "0/0/0@100",
} as const;

const wordsOf = (text: string) => text.trim().split(/\s+/);
const SHADED_NAMES = wordsOf(SHADED);

/** The colours that GMT knows by name, without their numbered shades. */
export const COLOR_NAMES: readonly string[] = [...SHADED_NAMES, ...wordsOf(UNSHADED)];

/** Whether GMT knows a colour by this name, in any case. */
export function isColorName(text: string): boolean {
  const [, name, shade] = /^([a-z]+)(\d*)$/.exec(text.toLowerCase()) ?? [];
  if (!shade) return COLOR_NAMES.includes(name);
  if (name === "gray" || name === "grey") return /^(100|[1-9]?\d)$/.test(shade);
  return /^[1-4]$/.test(shade) && SHADED_NAMES.includes(name);
}
