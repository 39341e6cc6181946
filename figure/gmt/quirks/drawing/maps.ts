/** Faults in drawing maps, clips and masks. */
import { GMTOptionError } from "../../../system/errors.ts";
import type { Command } from "../../command.ts";
import { parseProjection } from "../../flags/projection.ts";
import { type Limits, parseAngle, regionOf } from "../../flags/region.ts";
import type { MapState } from "../../map_state.ts";
import type { Quirks } from "../quirk.ts";

/** GMT's own codes for those of PROJ's world projections that it has too. */
const NATIVE: Readonly<Record<string, string>> = {
  robin: "N",
  moll: "W",
  sinu: "I",
  vandg: "V",
  wintri: "R",
  hammer: "H",
  eck4: "Kf",
  eck6: "Ks",
  mill: "J",
  merc: "M",
  eqc: "Q",
  cea: "Y",
};

/** The sides of the region of a command that starts a map, if they are meridians and parallels. */
function sidesOf(command: Command, map: MapState): Limits | undefined {
  return command.uses("region", "projection") && !map.region?.corners
    ? map.region?.limits
    : undefined;
}

/** Gives a command's map another west and east, and keeps its other limits. */
function moveSides(command: Command, { region }: MapState, west: number, east: number): void {
  const others = [...region!.limits!.slice(2), ...region!.text.split("/").slice(4)];
  command.region = { ...region, ...regionOf([west, east, ...others]), geographic: true };
}

const NO_OUTLINE = "GMT cannot draw this projection of PROJ's so. Use one of its own, such as " +
  '"eckertIV" for Equal Earth or "robinson", or give the region by its corners, as "-10/35/30/60+r"';

/** Mends a world map of PROJ's that does not run from -180 to 180 round Greenwich. */
function mendProjWorld(command: Command, map: MapState): void {
  const text = map.projection?.code === "proj" ? map.projection.text : "";
  const value = (name: string) => new RegExp(`\\+${name}=([^+/\\s]+)`).exec(text)?.[1];
  const [name = "", sides] = [value("proj"), text && sidesOf(command, map)];
  if (
    !sides ||
    /^(aea|aeqd|eqdc|gnom|laea|l[ao][nt]|lcc|ortho|poly|spilhaus|stere|[ot]merc)/.test(name)
  ) return;
  const [code, center, span] = [NATIVE[name], Number(value("lon_0") ?? 0), sides[1] - sides[0]];
  if (span < 180 || center === 0 && sides[0] >= -180 && sides[1] <= 180) return;
  if (!code && center === 0 && span === 360) return moveSides(command, map, -180, 180);
  if (!code && Math.abs(sides[0] - center) < 180 && Math.abs(sides[1] - center) < 180) return;
  if (!code) throw new GMTOptionError(`Cannot run ${command.module}: ${NO_OUTLINE}`);
  const scale = value("scale") ?? /\/(1:[^+/]+)$/.exec(text)?.[1];
  const size = scale ?? value("width") ?? /\/([^+/]+)$/.exec(text)?.[1] ?? "15c";
  const parallel = /[QY]/.test(code) ? `${value("lat_ts") ?? 0}/` : "";
  command.projection = parseProjection(
    `${scale ? code.toLowerCase() : code}${center}/${parallel}${size}`,
  );
}

export const MAPS = {
  projWorldSmears: {
    fault:
      "A world map in PROJ's words smears unless it runs from -180 to 180 round Greenwich. It " +
      "gets GMT's own projection of that name, and one that GMT lacks is centred or refused",
    modules: "drawing",
    mend: (command, map) => mendProjWorld(command, map!),
    failure: { pattern: /Bad case in gmt_map_clip_path/, cause: NO_OUTLINE },
  },
  nearlyWholeWorldStreaks: {
    fault:
      "On a map just short of 360 degrees, as that of a grid from 0 to 359, lines that cross the " +
      "gap streak across it, unless the gap is centred on the edge of a tile of shorelines. The map is closed",
    modules: "drawing",
    mend(command, map) {
      const [west, east] = sidesOf(command, map!) ?? [0, 0];
      const gap = 360 - (east - west);
      if (
        gap <= 0 || gap > 10 || !map!.geographic || /^[AEFGSOT]/.test(map!.projection?.code ?? "")
      ) return;
      if ((east + gap / 2) % 20 === 0) return;
      const start = east % 180 === 0 ? east - 360 : west;
      moveSides(command, map!, start, start + 360);
    },
  },
  mercatorIgnoresItsCentre: {
    fault:
      "A world Mercator map breaks unless its region is centred on its meridian. The region is moved",
    fixedIn: "6.5",
    modules: "drawing",
    mend(command, map) {
      const sides = sidesOf(command, map!);
      if (!sides || sides[1] - sides[0] !== 360 || map!.projection?.code !== "M") return;
      const { parameters } = map!.projection;
      const center = parameters.length > 1 && !parameters[0].includes("+")
        ? parseAngle(parameters[0])
        : NaN;
      if (Number.isNaN(center) || (center - 180 - sides[0]) % 360 === 0) return;
      // With Greenwich as both its meridian and its side, GMT draws the region soundly.
      if (center === 0 && sides[0] === 0) return;
      const west = (center + 360) % 360 - 180;
      moveSides(command, map!, west, west + 360);
    },
  },
  nightIsFilledWrongly: {
    fault:
      "On any but a plain world map, solar may fill the day side, or nothing. The night goes as a polygon",
  },
  twilightIsMirrored: {
    fault:
      "When neither pole is in the dark, solar's line lies too near the sun, and filling it may " +
      "crash. We work it out",
  },
  clipIgnoresSeams: {
    fault:
      "A clip path is joined across the map's seam by a band, and folded back from behind the " +
      "horizon. Paths are cut to what the map shows",
  },
  polygonSideIsGuessed: {
    fault:
      "The wrong side of a polygon is filled if it is wide, holds a pole, or crosses the map's " +
      "seam or horizon. The polygons of features are cut to what the map shows",
  },
  maskFillsItsGaps: {
    fault:
      "All of a mask's outlines run the same way, so PostScript fills its gaps. They are oriented",
    modules: ["mask"],
    mend: (command) => void (command.has("-T") || command.set("-F", "l")),
  },
  paintedMaskClips: {
    fault: "A mask that is painted, but not in tiles, also clips. The clip is ended",
  },
} as const satisfies Quirks;
