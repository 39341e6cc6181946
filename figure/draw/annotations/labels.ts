import { type ColumnInput, Table } from "../../data/table/mod.ts";
import { type Canvas, type Command, tableInput, warn } from "../../gmt/mod.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Color, Common, Font, Length, MapOptions, Pen } from "../../options/mod.ts";
import { toPoints } from "../../style/length.ts";
import { show } from "../../system/describe.ts";
import { ASCENT, textWidth, unmark } from "../../text/mod.ts";
import { fitRegion } from "../helpers/extent.ts";
import { pathTable } from "../helpers/fit_polygons.ts";
import { inkOf } from "../helpers/ink.ts";
import { type FullFont, fullFont } from "../helpers/page/full_font.ts";
import { DrawnMap, settingsOf, setUpMap } from "../helpers/page/drawn_map.ts";
import { warnOfRoom } from "../helpers/placement/layout.ts";
import { pageLength, writtenByCall } from "../helpers/rules.ts";
import { placeCategories } from "../marks/helpers/category_axes.ts";
import type { MarkCommand } from "../marks/helpers/mark_options.ts";
import { anchorsOf, labelRows } from "./helpers/label_anchors.ts";
import { type LabelPlace, LINE_HEIGHT, placeLabels } from "./helpers/label_places.ts";

/**
 * The options of {@linkcode Figure.labels}. A point's label goes beside its mark, and a polygon's
 * inside the part of it that shows. Where there is no room, it moves away and gets a leader line.
 * Labels keep clear of each other, of the frame, and of the marks and text drawn before, so draw
 * those first. The same figure always gets the same places.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [
 *   { name: "Tokyo", lon: 139.69, lat: 35.69, people: 14 },
 *   { name: "Kawasaki", lon: 139.7, lat: 35.53, people: 1.5 },
 *   { name: "Yokohama", lon: 139.64, lat: 35.44, people: 3.8 },
 * ];
 * using fig = new gmt.Figure();
 * fig.coast({ region: [137, 142, 34, 38], projection: "M10c", land: "gray90", frame: true });
 * fig.plot({ data, x: "lon", y: "lat", style: "c0.15c", fill: "black" });
 * const { omitted } = fig.labels({ data, x: "lon", y: "lat", text: "name", priority: "people" });
 * ```
 */
export interface LabelsOptions
  extends Omit<MapOptions, "perspective">, Common<"data" | "read" | "x" | "y" | "coltypes"> {
  /**
   * The text for each row or feature, or the name of its column or property. A line break starts a
   * new line, and an empty text gets no label.
   */
  text: string | number | ArrayLike<string | number>;
  /**
   * A number for each row, or the name of a column. Labels with higher numbers choose their places
   * first, and so are the last to be left out.
   */
  priority?: ColumnInput | string;
  /** The font. The default is that of the frame's numbers, FONT_ANNOT_PRIMARY. */
  font?: Font;
  /** A rim round the letters, to set them off from the map: a colour, or `true` for the page's. */
  halo?: boolean | Color;
  /**
   * The pen of the leader lines. The default is thin, in the colour of the text. With `false` no
   * label moves away: those that do not fit in place are left out.
   */
  leader?: Pen | boolean;
  /** The longest leader line. The default is six times the size of the font. */
  maxDistance?: Length;
  /** The room between a mark and its label. The default is a quarter of the size of the font. */
  offset?: Length;
  /** Lets labels lie over marks that were drawn before, as on a map that is full of epicentres. */
  overMarks?: boolean;
}

/** A label that was drawn. */
export interface PlacedLabel {
  /** Its row or feature, from 0. */
  row: number;
  /** Its text. */
  text: string;
  /** Its left, right, bottom and top, in centimetres from the lower left corner of the map. */
  box: [left: number, right: number, bottom: number, top: number];
  /** Whether it had to move away, and has a leader line. */
  moved: boolean;
}

/**
 * What {@linkcode Figure.labels} did. Rows that are off the map or have no text are in neither list.
 * On a figure with a `width`, this is of the map before it is fitted to the page. The warning then
 * comes on saving, and is of the picture.
 */
export interface LabelsResult {
  /** The labels that were drawn, in the order of the rows. */
  placed: PlacedLabel[];
  /** The labels for which there was no room. */
  omitted: Pick<PlacedLabel, "row" | "text">[];
}

const { perspective: _, ...FLAT_MAP } = opt.MAP;

const LABELS = opt.declare<LabelsOptions>("labels", {
  ...FLAT_MAP,
  ...opt.common("data", "read", "x", "y", "coltypes"),
  text: opt.required(opt.column()),
  priority: opt.column(),
  font: writtenByCall(opt.font("-F")),
  halo: writtenByCall(opt.orTrue(opt.color("-G"))),
  leader: writtenByCall(opt.orTrue(opt.pen("-W"))),
  maxDistance: pageLength(),
  offset: pageLength(),
  overMarks: opt.toggle(""),
}, { module: "text", atLeastOne: [["data", "x"]], needs: { x: ["y"], y: ["x"] } });

/** The width of a halo, as a part of the font's size. */
const HALO = 0.12;

function draw(
  canvas: Canvas,
  { given: { halo, leader, transparency } }: CallCommand<LabelsOptions>,
  map: DrawnMap,
  { size, name, ink }: FullFont,
  places: LabelPlace[],
): void {
  const run = (command: Command, table: Table) => {
    if (transparency !== undefined) command.set("-t", String(transparency));
    if (table.length) canvas.run(command.input(tableInput(table)));
  };
  const leaders = places.flatMap(({ leader: it }) =>
    it ? [[map.onSheet([it[0], it[1]]), map.onSheet([it[2], it[3]])]] : []
  );
  const pen = leader === true || leader === undefined ? `0.3p,${ink.split("=")[0]}` : `${leader}`;
  run(map.sheet("plot").set("-W", pen), pathTable(leaders));
  // A dot tells a leader from the borders that it crosses.
  const dots = places.filter((it) => it.leader).flatMap((it, i) =>
    it.fromPolygon ? [leaders[i][0]] : []
  );
  if (dots.length) {
    run(map.sheet("plot").set("-S", "c1.3p").set("-G", inkOf(canvas, pen)), new Table(dots));
  }

  const rows = places.flatMap(({ lines, box: [west, east, , north] }) =>
    lines.map((text, i) => {
      const [x, y] = map.onSheet([(west + east) / 2, north - size * (ASCENT + i * LINE_HEIGHT)]);
      return { x, y, text };
    })
  ).filter(({ text }) => text);
  const numbers = (name: "x" | "y") =>
    ({ name, kind: "number", values: Float64Array.from(rows, (it) => it[name]) }) as const;
  const values = rows.map(({ text }) => text);
  const table = Table.fromColumns([numbers("x"), numbers("y"), {
    name: "text",
    kind: "text",
    values,
  }]);
  const write = (color: string) => map.sheet("text").set("-F", `+f${size}p,${name},${color}+jBC`);
  if (halo !== undefined) {
    // The letters are drawn again on top, so that they stay text in a PDF.
    const color = halo === true ? settingsOf(canvas, "PS_PAGE_COLOR").PS_PAGE_COLOR : halo;
    const rim = write(`${color}=${(2 * HALO * size).toFixed(2)}p,${color}`);
    rim.settings.PS_LINE_JOIN = "round";
    run(rim, table);
  }
  run(write(ink), table);
}

export function labels(canvas: Canvas, options: LabelsOptions): LabelsResult {
  const command = commandFor(LABELS, options, canvas);
  const { font: given, halo, offset, maxDistance, overMarks = false } = command.given;
  const rows = labelRows(command);
  rows.points = placeCategories(canvas, command as MarkCommand, rows.points, undefined);
  fitRegion(canvas, command, () => [tableInput(rows.points)], true);

  return canvas.atomically(() => {
    setUpMap(canvas, command);
    const map = new DrawnMap(canvas);
    const font = fullFont(canvas, map, opt.word(given));
    const wanted = anchorsOf(canvas, command, map, rows).flatMap((anchor, row) => {
      const [text, priority = 0] = [rows.texts[row], rows.priorities?.[row]];
      const rank = Number.isNaN(priority) ? -Infinity : priority;
      return anchor && text.trim() ? [{ ...anchor, row, text, priority: rank }] : [];
    });
    const places = placeLabels(map, wanted, {
      fontSize: font.size,
      widthOf: (text) => textWidth(text, font.name, font.size),
      margin: font.size * (halo === undefined ? 0.05 : HALO),
      gap: offset === undefined ? font.size / 4 : toPoints(offset),
      reach: options.leader === false ? 0 : toPoints(maxDistance ?? `${6 * font.size}p`),
      overMarks,
    });
    draw(canvas, command, map, font, places.filter((it) => it !== undefined));

    const result: LabelsResult = { placed: [], omitted: [] };
    wanted.forEach(({ row, text }, i) => {
      const place = places[i];
      if (!place) return result.omitted.push({ row, text });
      const box = place.box.map((it, side) => (it - map.bounds[side & 2]) / toPoints(1));
      result.placed.push({ row, text, box: box as PlacedLabel["box"], moved: !!place.leader });
    });
    report(canvas, result, rows.texts.some((it) => it.trim()));
    return result;
  });
}

function report(canvas: Canvas, { placed, omitted }: LabelsResult, hasText: boolean): void {
  const count = placed.length + omitted.length;
  if (!count && hasText) warn("labels", "Drew no labels: none of the places is on the map");
  if (!omitted.length) return;
  const names = omitted.slice(0, 5).map(({ text }) => show(unmark(text))).join(", ");
  warnOfRoom(
    canvas,
    "labels",
    `Left out ${omitted.length} of ${count} labels for lack of room: ${names}` +
      `${omitted.length > 5 ? " and more" : ""}. A smaller font or a larger map makes room`,
  );
}
