/** The value of `-J`. */

/** A projection, with all that its text shows. */
export interface ProjectionFlag {
  readonly text: string;
  /** GMT's code for it with a capital, such as `M`, `Kf` or `Poly`; or `proj` for one of PROJ's. */
  readonly code: string;
  /** What follows the code, cut at each slash. The last is the size. */
  readonly parameters: readonly string[];
  /** Whether it projects the globe, and is not linear or polar. */
  readonly isMap: boolean;
  /** Whether x and y are longitude and latitude. */
  readonly geographic: boolean;
  /** Whether x is a longitude. */
  readonly longitudes: boolean;
}

const CODE = /^(?:(epsg:|\d|\+proj)|(k[fs]|o[abc]|[a-z])(?![a-z]{2})|([a-z_]+\d?)\/?)/i;

/** Reads a projection in GMT's syntax. */
export function parseProjection(text: string): ProjectionFlag {
  const [lead = "", proj, letters, name = ""] = CODE.exec(text) ?? [];
  const written = letters ?? name.replace(/^merc$/i, "M");
  const code = proj ? "proj" : written.charAt(0).toUpperCase() + written.slice(1);
  const isMap = !!text && code !== "X" && code !== "P";
  const parameters = text.slice(proj ? 0 : lead.length).split("/");
  const [x, y] = [0, 1].map((i) => isMap || code === "X" && /[dg]$/i.test(parameters[i] ?? ""));
  return { text, code, parameters, isMap, geographic: x || y, longitudes: x };
}
