/** The sizes that a figure with a page of its own gives to maps and panels. All are in points. */
import type { Warning } from "../../ffi/warnings.ts";
import { parseProjection, type ProjectionFlag } from "./flags/projection.ts";

/** What has been learned of one subplot from drawing it. */
export interface PanelPlan {
  /** Height over width of the map in each panel, by row and column. A graph has none. */
  aspects: (number | undefined)[][];
  /** What is added to GMT's own gaps between columns and between rows. */
  margins: [x: number, y: number];
  /** The distance of the heading from the panels. */
  heading: number;
  /** Whether the user has given the margins. */
  hasMargins?: boolean;
}

/** How a figure is laid out in one pass of drawing. */
export interface Layout {
  /** The width of a map, or of a row of panels with plain gaps between them. */
  width: number;
  /** The factor on the usual height of graphs. */
  stretch: number;
  /** For each subplot that has no size of its own, in order. */
  subplots: PanelPlan[];
}

/** The width of each column and the height of each row. */
export interface PanelSizes {
  widths: number[];
  heights: number[];
}

/** A graph's height over its width. */
const GRAPH_ASPECT = 0.68;
/** The most that a column of graphs is high, over the width of a row. */
const COLUMN_ASPECT = 0.8;
/** The first guess at the gap between two columns. */
const PLAIN_GAP = 24;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** A length as GMT spells it. */
export const inPoints = (size: number): string => `${Number(size.toFixed(3))}p`;

/** Hands out a layout's sizes during one pass, and notes what they went to. */
export class Room {
  /** The plan and the sizes of each subplot that has been begun. */
  readonly subplots: (PanelPlan & PanelSizes)[] = [];
  /** Warnings that hold only at this size, and so wait until the figure is saved at it. */
  readonly warnings: Warning[] = [];
  /** Whether anything has taken its width from here. */
  used = false;
  /** The greatest height that has gone to the graphs of one column. */
  graphHeight = 0;
  /** The projection of the open subplot, for the panels that name none. */
  panelProjection?: ProjectionFlag;

  constructor(readonly layout: Layout, readonly pageWidth: number) {}

  #graphHeight(width: number, rows: number): number {
    const most = COLUMN_ASPECT * this.pageWidth / rows;
    return Math.min(GRAPH_ASPECT * width, most) * this.layout.stretch;
  }

  /** A projection with a size in place of each `?`. */
  sized(projection: ProjectionFlag): ProjectionFlag {
    const { text, code, parameters, geographic } = projection;
    if (!text.includes("?")) return projection;
    const width = inPoints(this.layout.width);
    this.used ||= code !== "X" || parameters[0].includes("?");
    if (code !== "X") return parseProjection(text.replace("?", width));
    const [x, y = x] = parameters;
    const height = this.#graphHeight(this.layout.width, 1);
    // Degrees keep their shape: GMT works a height of 0 out.
    if (geographic && x.includes("?") && y.includes("?")) {
      return parseProjection(`X${x.replace("?", width)}/${y.replace("?", "0")}`);
    }
    if (y.includes("?")) this.graphHeight = Math.max(this.graphHeight, height);
    return parseProjection(`X${x.replace("?", width)}/${y.replace("?", inPoints(height))}`);
  }

  /** The sizes for the next subplot. A ratio for each column and each row may be given. */
  panels(
    rows: number,
    columns: number,
    widthRatios?: readonly number[],
    heightRatios?: readonly number[],
  ): PanelPlan & PanelSizes {
    const plan = this.layout.subplots[this.subplots.length] ??
      { aspects: [], margins: [0, 0], heading: 12 };
    const aspects = Array.from(
      { length: rows },
      (_, row) => Array.from({ length: columns }, (_, column) => plan.aspects[row]?.[column]),
    );
    // Maps side by side come out equally high.
    const byShape = rows === 1 && aspects[0].every(Boolean);
    const shares = widthRatios ?? aspects[0].map((aspect) => byShape ? 1 / aspect! : 1);
    const room = Math.max(this.layout.width - PLAIN_GAP * (columns - 1), this.layout.width / 4);
    const widths = shares.map((share) => room * share / sum(shares));

    const ofMaps = aspects.map((row) => Math.max(...row.map((it, i) => (it ?? 0) * widths[i])));
    const usual = this.#graphHeight(room / columns, rows);
    const ratios = heightRatios ?? aspects.map(() => 1);
    const mapRow = heightRatios ? ofMaps.findIndex(Boolean) : -1;
    const unit = mapRow < 0
      ? usual * rows / sum(ratios)
      : this.layout.stretch * ofMaps[mapRow] / ratios[mapRow];
    const heights = ofMaps.map((height, row) => height || unit * ratios[row]);

    this.used = true;
    this.graphHeight = Math.max(this.graphHeight, sum(heights) - sum(ofMaps));
    this.subplots.push({ ...plan, widths, heights });
    return this.subplots.at(-1)!;
  }
}
