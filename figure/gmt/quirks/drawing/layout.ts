/** Faults in insets and subplots. */
import { GMTOptionError } from "../../../system/errors.ts";
import type { Command } from "../../command.ts";
import { parseProjection } from "../../flags/projection.ts";
import { parseRegion, regionOf } from "../../flags/region.ts";
import { toPoints } from "../../../style/length.ts";
import type { Size } from "../../level.ts";
import type { MapState } from "../../map_state.ts";
import type { Quirks } from "../quirk.ts";

/** The bytes that an inset has for `-R` and `-J`. */
const ROOM = 64;

/** Drops as many decimals from the region and the projection as it takes for them to fit. */
function shorten(command: Command): void {
  const { region, projection } = command;
  if (!region || !projection || region.file) return;
  for (let digits = 17; digits >= 5; digits--) {
    const round = (number: string) => String(Number(Number(number).toPrecision(digits)));
    const [r, j] = [region, projection].map(({ text }) => text.replace(/\d+\.\d{5,}/g, round));
    if (`-R${r}-J${j}`.length > ROOM) continue;
    return void Object.assign(command, { region: parseRegion(r), projection: parseProjection(j) });
  }
  throw new GMTOptionError(
    `Cannot run inset: "region" and "projection" are longer than the ${ROOM - 4} characters that ` +
      `GMT has room for. Give "width", and pass them to the first call inside the inset`,
  );
}

/** The modules that place something by `-D`, and may have no map. */
const ORNAMENTS = ["colorbar", "legend", "image", "logo"];

/** Names the projection again, where the map has a size of its own. */
function keepSize(command: Command, map: MapState): void {
  const { module } = command;
  const needsNoMap = /^(inset|subplot|rose|ternary)$/.test(module) ||
    module === "plot" && command.has("-T") || module === "clip" && command.has("-C");
  if (command.projection || needsNoMap || !(map.inset ?? map.panel) || map.fitted) return;
  command.projection = map.projection;
  if (ORNAMENTS.includes(module)) command.region ??= map.region;
}

const OPPOSITE: Readonly<Record<string, string>> = { T: "B", B: "T", L: "R", R: "L" };

/** Turns a command's place on the map into lengths from an origin that is `shift` short of the map's. */
function placeByLengths(command: Command, map: MapState, size: Size, shift = [0, 0]): void {
  command.rewrite("-D", (text) => {
    const [, system, point, rest] = /^([gjJnx])([^+]*)(.*)$/s.exec(text) ?? [];
    if (!system) return text;
    const onFrame = /j/i.test(system);
    const fractions = onFrame
      ? [
        /L/.test(point) ? 0 : /R/.test(point) ? 1 : 0.5,
        /B/.test(point) ? 0 : /T/.test(point) ? 1 : 0.5,
      ]
      : system === "g"
      ? map.fractionsOf(point)
      : point.split("/").map(Number);
    const inches = system === "x"
      ? point.split("/").map((it) =>
        (it[0] === "-" ? -1 : 1) * toPoints(it.replace(/^[-+]/, "")) / 72
      )
      : fractions.map((fraction, i) => fraction * size[i]);
    if (inches.length !== 2 || inches.some(Number.isNaN)) return text;
    const anchor = system === "j" ? point : point.replace(/[TBLR]/g, (side) => OPPOSITE[side]);
    const place = inches.map((it, i) => `${(it + shift[i]).toFixed(5)}i`).join("/");
    return `x${place}${onFrame && !rest.includes("+j") ? `+j${anchor}` : ""}${rest}`;
  });
}

/** Gives a command a graph in inches for its map, which later commands will not inherit. */
function standIn(command: Command, [width, height]: Size): void {
  command.region = regionOf([0, width, 0, height]);
  command.projection = parseProjection("x1i");
  command.keepsHistory = true;
}

export const LAYOUT = {
  oneOpenSideFillsPanel: {
    fault:
      "In a panel, a graph with ? for one side loses the size and sign of the other. Both are named",
    modules: "drawing",
    mend(command, map) {
      const { code, parameters = [] } = command.projection ?? {};
      const given = parameters.filter((side) => !side.includes("?"));
      // A side of 0 follows from the other, which GMT knows.
      if (code !== "X" || parameters.length !== 2 || given.length !== 1 || !parseFloat(given[0])) {
        return;
      }
      const room = map!.inset ? undefined : map!.panel;
      if (!room) return;
      const sides = parameters.map((side, i) => side.replace("?", `${room[i]}i`));
      command.projection = parseProjection(`X${sides.join("/")}`);
    },
  },
  laterLayersAreRescaled: {
    fault:
      "In an inset or a panel, a layer with no projection is scaled to fill it, though the map " +
      "was given a size. The projection is named again",
    modules: "drawing",
    mend: (command, map) => keepSize(command, map!),
  },
  insetIsCentredOnce: {
    fault:
      "A map is centred in an inset only for its first layer, which in a panel does not last. " +
      "Each layer there is made the first",
  },
  insetInPanelIsNotFitted: {
    fault:
      "In an inset in a panel, the layer that names a size of ? is not scaled to fit, and later ones " +
      "are. A blank layer names it first",
  },
  insetMissesPanelsMap: {
    fault:
      "An inset is placed on a panel's map as it was before it was scaled and centred. It is " +
      "placed by lengths",
    modules: ["inset"],
    mend(command, map) {
      if (!command.has("-D") || !map?.panel) return;
      // The region and the projection of this command are those of the inset's own map.
      const outer = map.present();
      if (!outer.fitted) return;
      const size = outer.size();
      placeByLengths(command, outer, size, size.map((it, i) => (map.panel![i] - it) / 2));
    },
  },
  ornamentNeedsPanelsMap: {
    fault: "In a panel with no map, a colour bar's axis is stretched over the panel, and what is " +
      "placed on the frame fails. The panel stands in for the map",
    modules: ORNAMENTS,
    mend(command, map) {
      if (map?.panel && !map.inset && !map.region) standIn(command, map.panel);
    },
  },
  ornamentFallsApart: {
    fault:
      "The parts of a legend or a logo are drawn by other modules, each of which is scaled and " +
      "centred again in a panel or an inset. The whole is placed by lengths, on a map of fixed size",
    modules: ["legend", "logo"],
    mend(command, map) {
      if (
        !map?.fitted || !map.region || command.keepsHistory || command.has("-p") ||
        command.has("-B")
      ) return;
      const [size, room] = [map.size(), (map.inset ?? map.panel)!];
      // Outside a panel, an inset's first layer has moved the origin for good.
      const shift = size.map((it, i) => map.panel ? (room[i] - it) / 2 : 0);
      if (command.module === "legend" && !map.inset && shift.every((it) => it < 1e-3)) return;
      placeByLengths(command, map, size, shift);
      standIn(command, room);
    },
  },
  colorbarInInsetIsRescaled: {
    fault:
      "In an inset, a colour bar's axis is stretched over the inset. It gets a map of fixed size",
    modules: ["colorbar"],
    mend(command, map) {
      if (!map?.inset || !map.fitted || map.panel && map.region || command.has("-p")) return;
      const size = map.size();
      if (command.texts("-D")[0]?.startsWith("g")) placeByLengths(command, map, size);
      standIn(command, size);
    },
  },
  insetOverrunsBuffer: {
    fault: "An inset copies -R and -J into a small buffer unchecked. They are rounded, or refused",
    modules: ["inset"],
    mend: shorten,
  },
  insetLeavesItsFiles: {
    fault: "The next inset takes over the last one's files. They are removed",
  },
  subplotStartsNearEdge: {
    fault:
      "A figure that begins with a subplot has an inch of paper below it. It is moved up for a " +
      "legend, and on a page",
  },
  emptySubplotCannotEnd: {
    fault: "A subplot with no panel chosen cannot end. The first is chosen",
  },
} as const satisfies Quirks;
