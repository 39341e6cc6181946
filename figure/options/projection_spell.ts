/** The parameters of each projection, and how they are spelled in GMT's `-J`. */
import type { Limits } from "../gmt/mod.ts";
import { LENGTH } from "../style/length.ts";
import type { Limits as Combinations } from "./declare.ts";
import { choice, either, numeric, orTrue, own, toggle, word } from "./kinds.ts";
import { middleOf, parallelsOf, poleOf } from "./projection_auto.ts";
import type * as types from "./projection_types.ts";
import { isList, type Rule, type Rules } from "./rule.ts";
import type { Length } from "./style_kinds.ts";

/** What a projection may ask for while it is spelled. */
export interface Context {
  /** The limits of the map. `field` is the parameter that they are to stand in for. */
  limits(field: string): Limits;
  /** Throws the error for a parameter that does not go with the others. */
  refuse(field: string, value: unknown, expected: string): never;
}

/** One projection. */
interface Kind<Fields> {
  rules: Rules<Fields>;
  limits: Combinations<Fields>;
  spell(fields: Fields, context: Context): string;
}

/** A projection whose fields are known only to its own rules. */
export interface AnyKind {
  rules: object;
  limits: object;
  spell(fields: never, context: Context): string;
}

const RATIO = String.raw`1:\d[\d.]*(e\d+)?`;

/** Text of one of some forms, whose number is not 0. */
function sized(forms: string, expected: string): Rule {
  const pattern = new RegExp(`^(${forms})$`);
  const fits = (text = "") => pattern.test(text) && parseFloat(text.replace("1:", "")) !== 0;
  return own(expected, (value) => fits(word(value)));
}

function between(low: number, high: number): Rule {
  const expected = `a number above ${low} and below ${high}`;
  return own(expected, (it) => typeof it === "number" && it > low && it < high);
}

function pair(expected: string, fits: (first: number, second: number) => boolean): Rule {
  return own(
    expected,
    (it) =>
      isList(it) && it.length === 2 && [...it].every(Number.isFinite) &&
      fits(it[0] as number, it[1] as number),
  );
}

/** The rule for a map's width. */
export const WIDTH: Rule = sized(`${LENGTH}|\\?`, 'a length above 0 such as "15c", or "?"');
const scale = sized(`${LENGTH}|${RATIO}`, 'a ratio such as "1:1000000", or a length above 0');
const radial = sized(
  `${RATIO}|${LENGTH}/-?[\\d.]+`,
  'a ratio such as "1:1000000", or a length and a latitude such as "5c/60"',
);
const angle = numeric("", { min: -360, max: 360 });
const latitude = numeric("", { min: -90, max: 90 });
const point = pair("[longitude, latitude]", (x, y) => Math.abs(x) <= 360 && Math.abs(y) <= 90);

const SIZE = {
  name: own("a name"),
  width: WIDTH,
  height: sized(LENGTH, "a length above 0"),
  scale,
};
const MERIDIAN = { ...SIZE, centralMeridian: angle };
const CENTRED = { ...MERIDIAN, centralLatitude: latitude };
const ONE_SIZE = { atMostOne: [["width", "height", "scale"]] } as const;

/** GMT's code, the parameters and the size. The code starts in lower case for a scale. */
function spelled(code: string, parameters: unknown[], size: types.ProjectionSize): string {
  const { width, height, scale } = size;
  const last = scale ?? (height === undefined ? width ?? "15c" : `${height}+dh`);
  const head = scale === undefined ? code : code[0].toLowerCase() + code.slice(1);
  const joint = /^(Poly|Cyl_stere)$/.test(code) ? "/" : "";
  return head + joint + [...parameters.filter((it) => it !== undefined), last].map(word).join("/");
}

function centre(fields: types.CentredProjection, context: Context, onPole = false): number[] {
  const { centralMeridian, centralLatitude } = fields;
  const meridian = centralMeridian ?? middleOf(context.limits("centralMeridian"))[0];
  if (centralLatitude !== undefined) return [meridian, centralLatitude];
  const limits = context.limits("centralLatitude");
  return [meridian, (onPole ? poleOf(limits) : undefined) ?? middleOf(limits)[1]];
}

/** GMT's modifiers, for the values that are given. */
function modifiers(values: Record<string, unknown>): string {
  return Object.entries(values).filter(([, value]) => value !== undefined)
    .map(([letter, value]) => `+${letter}${value === true ? "" : value}`).join("");
}

function world(code: string): Kind<types.WorldProjection> {
  return {
    rules: MERIDIAN,
    limits: ONE_SIZE,
    spell: (fields) => spelled(code, [fields.centralMeridian], fields),
  };
}

function cylindrical(code: string): Kind<types.CylindricalProjection> {
  return {
    rules: { ...MERIDIAN, standardParallel: between(-90, 90) },
    limits: ONE_SIZE,
    spell(fields, context) {
      const { centralMeridian, standardParallel } = fields;
      if (standardParallel === undefined) return spelled(code, [centralMeridian], fields);
      return spelled(
        code,
        centre({ centralMeridian, centralLatitude: standardParallel }, context),
        fields,
      );
    },
  };
}

function transverse(code: string): Kind<types.TransverseProjection> {
  return {
    rules: CENTRED,
    limits: ONE_SIZE,
    // The latitude moves only the origin of the projected coordinates.
    spell: (fields, context) =>
      spelled(code, centre({ centralLatitude: 0, ...fields }, context), fields),
  };
}

const utm: Kind<types.UTMProjection> = {
  rules: {
    ...SIZE,
    zone: own(
      'a zone from 1 to 60, with or without a band, such as 33 or "54S"',
      (it) => /^(0?[1-9]|[1-5]\d|60)[C-HJ-NP-X]?$/i.test(word(it) ?? ""),
    ),
    hemisphere: choice("", { north: "north", south: "south" }),
  },
  limits: ONE_SIZE,
  spell(fields, context) {
    const { hemisphere } = fields;
    const zone = fields.zone ??
      Math.floor((middleOf(context.limits("zone"))[0] + 540) % 360 / 6) + 1;
    if (hemisphere && /\D/.test(String(zone))) {
      context.refuse("zone", zone, 'a number, since "hemisphere" is given');
    }
    return spelled("U", [`${hemisphere ? hemisphere === "north" ? "+" : "-" : ""}${zone}`], fields);
  },
};

const obliqueMercator: Kind<types.ObliqueMercatorProjection> = {
  rules: {
    ...CENTRED,
    azimuth: angle,
    through: point,
    pole: point,
    southernPole: toggle(""),
    vertical: toggle(""),
  },
  limits: {
    atLeastOne: [["azimuth", "through", "pole"]],
    atMostOne: [...ONE_SIZE.atMostOne, ["azimuth", "through", "pole"]],
  },
  spell(fields, context) {
    const { azimuth, through, pole, southernPole, vertical } = fields;
    const way = through ? "b" : pole ? "c" : "a";
    const parameters = [...centre(fields, context), ...Array.from(through ?? pole ?? [azimuth])];
    const text = spelled(`O${southernPole ? way.toUpperCase() : way}`, parameters, fields);
    return vertical ? text.replace(/\+dh$|$/, "+v$&") : text;
  },
};

function conic(code: string): Kind<types.ConicProjection> {
  return {
    rules: {
      ...CENTRED,
      standardParallels: pair("two latitudes", (a, b) => Math.max(Math.abs(a), Math.abs(b)) < 90),
    },
    limits: ONE_SIZE,
    spell(fields, context) {
      const [first, second] = Array.from(
        fields.standardParallels ?? parallelsOf(context.limits("standardParallels")),
      );
      if (first + second === 0) {
        const expected = "two latitudes that are not mirrored in the equator, which make no cone";
        context.refuse("standardParallels", [first, second], expected);
      }
      // The latitude moves only the origin of the projected coordinates.
      const centralLatitude = middleOf([0, 0, first, second])[1];
      return spelled(
        code,
        [...centre({ centralLatitude, ...fields }, context), first, second],
        fields,
      );
    },
  };
}

function azimuthal(code: string, horizon: Rule): Kind<types.AzimuthalProjection> {
  return {
    rules: { ...CENTRED, scale: radial, horizon },
    limits: ONE_SIZE,
    spell: (fields, context) =>
      spelled(code, [...centre(fields, context, true), fields.horizon], fields),
  };
}

const upTo = (most: number): Rule =>
  own(`a number above 0, up to ${most}`, (it) => typeof it === "number" && it > 0 && it <= most);

const stereographic: Kind<types.StereographicProjection> = {
  rules: {
    ...CENTRED,
    scale: radial,
    horizon: between(0, 180),
    standardParallel: between(-90, 90),
  },
  limits: { ...ONE_SIZE, needs: { standardParallel: ["scale"] } },
  spell(fields, context) {
    const { horizon, scale, standardParallel } = fields;
    const middle = centre(fields, context, true);
    const ratio = String(scale).includes(":");
    if (standardParallel !== undefined && !ratio) {
      context.refuse("scale", scale, 'a ratio, since "standardParallel" is given');
    }
    // GMT would take a horizon that stands just before a ratio for the parallel.
    if (ratio && horizon && standardParallel === undefined) {
      context.refuse(
        "standardParallel",
        undefined,
        'a latitude, since "horizon" comes with a ratio',
      );
    }
    return spelled("S", [...middle, horizon, standardParallel], fields);
  },
};

const perspective: Kind<types.PerspectiveProjection> = {
  rules: {
    ...CENTRED,
    scale: radial,
    altitude: own(
      'a height in km above 0, or "geosynchronous"',
      (it) => it === "geosynchronous" || Number.isFinite(it) && (it as number) > 0,
    ),
    azimuth: angle,
    tilt: between(-90, 90),
    twist: angle,
    viewport: pair(
      "two angles between 0 and 180",
      (...all) => all.every((it) => it > 0 && it < 180),
    ),
  },
  limits: ONE_SIZE,
  spell(fields, context) {
    const { altitude = "geosynchronous", azimuth: a, tilt: t, twist: w, viewport } = fields;
    const [z, v] = [
      altitude === "geosynchronous" ? "g" : altitude,
      viewport && Array.from(viewport).join("/"),
    ];
    return spelled("G", centre(fields, context, true), fields) + modifiers({ z, a, t, w, v });
  },
};

const AXES = { linear: "", log: "l", power: "p", time: "T", relativeTime: "t", degrees: "d" };
const axisType = choice("", Object.fromEntries(Object.keys(AXES).map((name) => [name, name])));
const power = own("a number other than 0", (it) => Number.isFinite(it) && it !== 0);
const side = either(WIDTH, own("0", (it) => it === 0));

const cartesian: Kind<types.CartesianProjection> = {
  rules: {
    name: SIZE.name,
    width: side,
    height: side,
    scale: {
      ...scale,
      expected: `${scale.expected}, or a list of 2 of those`,
      render: (it, place) =>
        (isList(it) && it.length === 2 ? [...it] : [it]).every((one) => scale.render(one, place))
          ? []
          : undefined,
    },
    xType: axisType,
    yType: axisType,
    xPower: power,
    yPower: power,
    reverseX: toggle(""),
    reverseY: toggle(""),
  },
  limits: { excludes: { scale: ["width", "height"] } },
  spell(fields, context) {
    const { scale, width = fields.height || "15c", height = width } = fields;
    if (!width && !height) context.refuse("width", width, 'a length, since "height" is 0');
    const sizes = scale === undefined ? [width, height] : isList(scale) ? scale : [scale, scale];
    const axes = (["x", "y"] as const).map((axis, i) => {
      const exponent = fields[`${axis}Power`];
      const type = fields[`${axis}Type`] ?? (exponent ? "power" : "linear");
      if (type === "power" && !exponent) context.refuse(`${axis}Power`, exponent, power.expected);
      if (type !== "power" && exponent) {
        context.refuse(`${axis}Type`, type, `"power", since "${axis}Power" is given`);
      }
      const size = word(sizes[i] as Length)!;
      const reversed = i ? fields.reverseY : fields.reverseX;
      if (size.includes(":") && type !== "linear") {
        context.refuse("scale", scale, `a length, since the ${axis} axis is not linear`);
      }
      return `${reversed ? size.replace(/^(1:)?/, "$&-") : size}${AXES[type]}${exponent ?? ""}`;
    });
    return `${scale === undefined ? "X" : "x"}${axes.join("/")}`;
  },
};

const RADII: Readonly<Record<string, string>> = { elevation: "e", planet: "p" };
const radius = own("a radius above 0", (it) => Number.isFinite(it) && (it as number) > 0);

const polar: Kind<types.PolarProjection> = {
  rules: {
    name: SIZE.name,
    width: WIDTH,
    scale: SIZE.height,
    clockwise: toggle(""),
    rotation: angle,
    hole: SIZE.height,
    inward: orTrue(either(radius, choice("", RADII))),
    depth: orTrue(either(radius, choice("", { planet: "p" }))),
    angles: choice("", { longitude: "longitude", latitude: "latitude" }),
  },
  limits: { atMostOne: [["width", "scale"], ["clockwise", "angles"]] },
  spell(fields) {
    const { clockwise: a, rotation: t, hole: r, inward, depth, angles } = fields;
    const [f, z] = [inward, depth].map((it) => RADII[String(it)] ?? it);
    const k = angles && (angles === "longitude" ? "x" : "y");
    return spelled("P", [], fields) + modifiers({ a, f, k, r, t, z });
  },
};

/** Every projection, by name. */
export const KINDS: Readonly<Record<string, AnyKind>> = {
  robinson: world("N"),
  winkelTripel: world("R"),
  hammer: world("H"),
  mollweide: world("W"),
  eckertIV: world("Kf"),
  eckertVI: world("Ks"),
  sinusoidal: world("I"),
  vanDerGrinten: world("V"),
  miller: world("J"),
  mercator: cylindrical("M"),
  cylindricalEqualArea: cylindrical("Y"),
  cylindricalEquidistant: cylindrical("Q"),
  cylindricalStereographic: cylindrical("Cyl_stere"),
  transverseMercator: transverse("T"),
  cassini: transverse("C"),
  polyconic: transverse("Poly"),
  utm,
  obliqueMercator,
  albers: conic("B"),
  lambertConic: conic("L"),
  equidistantConic: conic("D"),
  lambertAzimuthal: azimuthal("A", upTo(180)),
  azimuthalEquidistant: azimuthal("E", upTo(180)),
  gnomonic: azimuthal("F", between(0, 90)),
  orthographic: azimuthal("G", upTo(90)),
  stereographic,
  perspective,
  cartesian,
  polar,
} satisfies Record<types.NamedProjection["name"], unknown>;
