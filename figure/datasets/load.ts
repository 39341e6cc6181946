/** Checks a request against the catalogue, and has GMT fetch and read it. */
import type { Grid, Registration } from "../data/grid.ts";
import { Image } from "../data/image.ts";
import { Command, compute, pathInput, type RegionFlag } from "../gmt/mod.ts";
import { fetching, localCopy } from "../gmt/remote.ts";
import { type CallCommand, commandFor, gridOutput } from "../inputs/mod.ts";
import * as opt from "../options/mod.ts";
import { cutImage, readAround } from "../process/grids/helpers/cut_image.ts";
import { listed } from "../system/describe.ts";
import { CATALOG, type CommonResolution, type DatasetName, type Entry } from "./catalog.ts";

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

function checkRegion({ call, given, region }: CallCommand<RemoteImageOptions<string>>): void {
  if (!region?.plain) return;
  const [west, east, south, north] = region.limits!;
  const isOnGlobe = west !== east && Math.abs(east - west) <= 360 && west >= -360 && east <= 720 &&
    south >= -90 && south < north && north <= 90;
  if (isOnGlobe) return;
  const expected = "[west, east, south, north] in degrees, with latitudes rising within ±90";
  throw opt.wrongValue({ call, option: "region" }, given.region, expected);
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

  return `@${name}_${resolution}_${registration[0]}`;
}

function readGrid(name: string, region?: RegionFlag): Grid {
  const output = gridOutput();
  if (region) {
    fetching(name, () => compute(new Command("grdcut", { region }).input(name).set("-G", output)));
  } else compute(new Command("read").input(pathInput(localCopy(name)), output).set("-T", "g"));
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
  const command = commandFor(opt.declare<Options>(`datasets.${call}`, all), options);
  checkRegion(command);
  const name = typeof source === "string" ? source : source(command.given);
  return readGrid(remoteName(command.call, name, command.given as Options), command.region);
}

/** Loads a picture of the Earth. */
export function loadRemoteImage(
  call: string,
  options: RemoteImageOptions<string> | undefined,
  source: DatasetName,
): Image {
  const command = commandFor(
    opt.declare<RemoteImageOptions<string>>(`datasets.${call}`, IMAGE),
    options,
  );
  checkRegion(command);
  const { region } = command;
  const name = remoteName(command.call, source, { ...command.given, registration: "pixel" });
  const image = { ...readAround(name, region), geographic: true };
  return Image.fromData(region ? cutImage(image, new Command("grdcut", { region })) : image);
}
