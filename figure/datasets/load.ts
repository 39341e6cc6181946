/** Checks a request against the catalogue, and has GMT fetch and read it. */
import type { Grid, Registration } from "../data/grid.ts";
import { Image } from "../data/image.ts";
import { type Argument, compute, gridOutput, pathInput } from "../gmt/mod.ts";
import * as opt from "../options/mod.ts";
import { cutImage, readAround } from "../process/grids/helpers/cut_image.ts";
import { listed } from "../system/describe.ts";
import { CATALOG, type CommonResolution, type DatasetName, type Entry } from "./catalog.ts";
import { fetching, localCopy } from "../gmt/remote.ts";

/** The options of a loader of images. */
export interface RemoteImageOptions<Resolution extends string = CommonResolution> {
  /** The spacing, in degrees (`d`), arc minutes (`m`) or arc seconds (`s`). The default is `"01d"`. */
  resolution?: Resolution;
  /**
   * The part to load: `[west, east, south, north]`, or a string such as `"JP"`. The default is the
   * whole globe, but most grids need a region at `"05m"` and finer.
   */
  region?: opt.Region;
}

/** The options of a loader of grids. */
export interface RemoteGridOptions<Resolution extends string = CommonResolution>
  extends RemoteImageOptions<Resolution> {
  /** Where the nodes lie. The default is `"gridline"`, unless the resolution has only `"pixel"`. */
  registration?: Registration;
}

const IMAGE: opt.Rules<RemoteImageOptions<string>> = {
  resolution: opt.own('a string such as "01d"', (it) => typeof it === "string"),
  ...opt.common("region"),
};

const GRID: opt.Rules<RemoteGridOptions<string>> = {
  ...IMAGE,
  registration: opt.choice("", { gridline: "gridline", pixel: "pixel" }),
};

/** The rule for an option that is one of some words. */
export function oneOf(...names: string[]): opt.Rule {
  return opt.choice("", Object.fromEntries(names.map((name) => [name, name])));
}

function checkRegion(call: string, region: unknown): void {
  const limits = typeof region === "string" ? region.split("/") : opt.isList(region) ? region : [];
  const [west, east, south, north] = Array.from(limits, Number);
  if ([west, east, south, north].some((it) => it === undefined || Number.isNaN(it))) return;
  const isOnGlobe = west !== east && Math.abs(east - west) <= 360 && west >= -360 && east <= 720 &&
    south >= -90 && south < north && north <= 90;
  if (isOnGlobe) return;
  const expected = "[west, east, south, north] in degrees, with latitudes rising within ±90";
  throw opt.wrongValue({ call, option: "region" }, region, expected);
}

/** The name under which GMT knows what is asked for. */
function remoteName(call: string, name: DatasetName, given: RemoteGridOptions<string>): string {
  const { resolutions, only, whole }: Entry = CATALOG[name];
  const { resolution = "01d", region } = given;
  if (!resolutions.includes(resolution)) {
    const padded = `0${resolution}`;
    const hint = resolutions.includes(padded) ? ` Did you mean "${padded}"?` : "";
    const expected = `${listed(resolutions)} for ${name}`;
    throw opt.wrongValue({ call, option: "resolution" }, resolution, expected, hint);
  }
  const sole = only?.[resolution];
  const registration = given.registration ?? sole ?? "gridline";
  if (sole && registration !== sole) {
    const expected = `"${sole}", the only one of ${name} at "${resolution}"`;
    throw opt.wrongValue({ call, option: "registration" }, registration, expected);
  }
  if (!whole && /^0[1-5]m|s$/.test(resolution) && region === undefined) {
    throw opt.wrongCall(call, `it needs "region" at "${resolution}", which comes in tiles`);
  }
  checkRegion(call, region);
  return `@${name}_${resolution}_${registration[0]}`;
}

function readGrid(name: string, flags: Argument[]): Grid {
  const output = gridOutput();
  if (flags.length) fetching(name, () => compute("grdcut", [name, ...flags, ["-G", output]]));
  else compute("read", [pathInput(localCopy(name)), output, "-Tg"]);
  return output.value!;
}

/** Loads a grid. `source` is the data set, or chooses it by the options that `rules` describe. */
export function loadRemoteGrid<Options extends RemoteGridOptions<string>>(
  call: string,
  options: Options | undefined,
  source: DatasetName | ((given: opt.Read<Options>) => DatasetName),
  rules?: opt.Rules<Omit<Options, keyof RemoteGridOptions>>,
): Grid {
  const all = { ...GRID, ...rules } as opt.Rules<Options>;
  const args = opt.declare<Options>(`datasets.${call}`, all).args(options);
  const name = typeof source === "string" ? source : source(args.given);
  return readGrid(remoteName(args.call, name, args.given as Options), args.list());
}

/** Loads a picture of the Earth. */
export function loadRemoteImage(
  call: string,
  options: RemoteImageOptions<string> | undefined,
  source: DatasetName,
): Image {
  const args = opt.declare(`datasets.${call}`, IMAGE).args(options) as opt.Arguments<
    RemoteImageOptions<string>
  >;
  const { region } = args.given;
  const name = remoteName(args.call, source, { ...args.given, registration: "pixel" });
  const image = { ...readAround(name, region), geographic: true };
  return Image.fromData(region === undefined ? image : cutImage(image, args.list()));
}
