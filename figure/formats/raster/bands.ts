/** A raster of bands, such as a GeoTIFF, with its place worked out: north up, whatever the file's way. */
import { GdalError } from "../../../ffi/gdal.ts";
import { type BandInfo, GdalRaster, type Window } from "../../../ffi/gdal_raster.ts";
import type { NumericArray } from "../../../ffi/types.ts";
import { crsFacts, crsInFile, isLonLat } from "../../geo/crs.ts";
import { cellEdges, crsOf, type Limits, type Shape } from "../../geo/placed.ts";
import { footprint, overlap } from "../../geo/warp/footprint.ts";
import { exists } from "../../system/scratch.ts";
import { readHead } from "../source_file.ts";
import type { GdalFile } from "./identify.ts";
import { checkRoom, hasRoom } from "./limits.ts";

/** The part of a raster that a call has use for. */
export interface Wanted {
  /** It is read with a margin round this. */
  region?: Limits;
  /** The CRS of `region`, if it is not the raster's own. */
  crs?: string;
  /** With more nodes than this, only every so many are read. */
  most?: number;
}

/** Rasters of up to this many nodes are read whole, whatever is wanted of them. */
const SMALL = 2 ** 22;
/** The cells round a region that GMT may look at. */
const MARGIN = 8;

/** The start of an ESRI header, which says whether its numbers are those of corners or of centres. */
function esriHeader({ path, driver }: GdalFile): string {
  const header = { AAIGrid: path, EHdr: path.replace(/\.\w+$/, ".hdr") }[driver];
  return header && exists(header) ? new TextDecoder().decode(readHead(header)) : "";
}

/** GMT's rule for whether the nodes are cells, so that a file has one registration however it is read. */
function isPixel(file: GdalFile, raster: GdalRaster, band: BandInfo): boolean {
  const metadata = raster.metadata();
  const said = metadata.GDALMD_AREA_OR_POINT ?? metadata.AREA_OR_POINT;
  if (said) return said === "Area";
  const header = esriHeader(file);
  return /xllcorner/i.test(header) || !/xllcenter/i.test(header) && band.type === "Byte";
}

/** A raster that is rotated, or placed by control points, on north-up cells fine enough to show its own. */
function northUp(raster: GdalRaster): GdalRaster {
  const { columns, rows, transform: t } = raster;
  const finer = Math.max(columns * rows > SMALL ? 1 : 2, Math.ceil(200 / Math.max(columns, rows)));
  const step = t && String(Math.min(Math.hypot(t[1], t[4]), Math.hypot(t[2], t[5])) / finer);
  return raster.warped([
    "-r",
    "near",
    "-dstalpha",
    ...step ? ["-tr", step, step] : ["-to", `SRC_METHOD=${raster.placing}`],
  ]);
}

/** An open raster. Its methods throw a `GdalError`. */
export class Bands implements Disposable {
  readonly file: GdalFile;
  readonly shape: Shape;
  /** What the file says of each band. Those of a warped raster end in one more, for its margins. */
  readonly bands: readonly BandInfo[];
  readonly metadata: Readonly<Record<string, string>>;
  /** Whether the file is rotated or has control points, and is read through a warp. */
  readonly warped: boolean;
  /** Whether the file has coordinates at all. */
  readonly placed: boolean;
  /** Whether its columns run from the east, and its rows from the south. */
  readonly reversed: readonly [boolean, boolean];
  readonly #raster: GdalRaster;

  constructor(file: GdalFile) {
    using stack = new DisposableStack();
    const own = stack.use(GdalRaster.open(file.name, file.driver));
    if (!own.bands) throw new GdalError("it holds no raster, or several with no first among them");
    this.file = file;
    this.bands = Array.from({ length: own.bands }, (_, i) => own.band(i));
    this.metadata = own.metadata();
    this.warped = own.transform ? !!(own.transform[2] || own.transform[4]) : !!own.placing;
    const raster = this.#raster = this.warped ? stack.use(northUp(own)) : own;
    const { columns, rows } = raster;
    const [x0, dx, , y0, , dy] = raster.transform ?? [0, 1, 0, rows, 0, -1];
    if (!Number.isFinite(x0 + y0 + dx + dy) || !dx || !dy) {
      throw new GdalError(`its cells are ${dx} by ${dy} from ${x0}, ${y0}, which is no place`);
    }
    this.placed = !!raster.transform;
    this.reversed = [dx < 0, dy > 0];
    const crs = this.placed ? crsInFile(raster.wkt()) : undefined;
    const geographic = !!crs && isLonLat(crs);
    const pastPole = geographic &&
      Math.max(Math.abs(y0), Math.abs(y0 + rows * dy)) > 90 + Math.abs(dy) / 4;
    const pixel = Math.min(columns, rows) < 2 ||
      !pastPole && (this.warped || isPixel(file, own, this.bands[0]));
    const ends = (from: number, step: number, count: number) =>
      (pixel ? [0, count] : [0.5, count - 0.5]).map((i) => from + i * step).sort((a, b) => a - b);
    const region = [...ends(x0, dx, columns), ...ends(y0, dy, rows)] as unknown as Limits;
    const spacing = [Math.abs(dx), Math.abs(dy)] as const;
    this.shape = { region, spacing, columns, rows, pixel, geographic, crs };
    stack.move();
  }

  /** The part to read for a call, counted from the north-west, and where its nodes lie. */
  part({ region, crs, most = Infinity }: Wanted = {}): { window: Window; shape: Shape } {
    const { shape } = this;
    const [edges, [dx, dy], own] = [cellEdges(shape), shape.spacing, crsOf(shape)];
    const wanted = shape.columns * shape.rows <= SMALL || !region
      ? undefined
      : crs && own
      ? footprint(region, [1, 1], crs, own)?.limits
      : region;
    const wraps = !!own && crsFacts(own).kind !== "projected";
    const [west, east, south, north] = wanted ? overlap(wanted, edges, wraps) ?? edges : edges;
    const left = Math.max(0, Math.floor((west - edges[0]) / dx) - MARGIN);
    const top = Math.max(0, Math.floor((edges[3] - north) / dy) - MARGIN);
    const width = Math.min(shape.columns, Math.ceil((east - edges[0]) / dx) + MARGIN) - left;
    const height = Math.min(shape.rows, Math.ceil((edges[3] - south) / dy) + MARGIN) - top;
    // Without overviews, thinning still reads all the rest.
    const mayThin = this.bands[0].overviews > 0 || hasRoom(width * height / 8);
    const every = mayThin ? Math.max(1, Math.sqrt(width * height / most)) : 1;
    const [columns, rows] = [width, height].map((count) => Math.ceil(count / every));
    const window = { left, top, width, height, columns, rows };
    checkRoom(JSON.stringify(this.file.path), window, "Cut out a part with grdcut");
    if (columns === shape.columns && rows === shape.rows) return { window, shape };
    const spacing = [dx * width / columns, dy * height / rows] as const;
    const [x, y] = shape.pixel ? [0, 0] : spacing.map((step) => step / 2);
    const [from, upper] = [edges[0] + left * dx, edges[3] - top * dy];
    const limits = [from + x, from + width * dx - x, upper - height * dy + y, upper - y] as const;
    return { window, shape: { ...shape, region: limits, spacing, columns, rows } };
  }

  /** Whether a band has a mask beside its value for no data. */
  isMasked(band: number): boolean {
    return this.warped || this.bands[band].masked;
  }

  /** Fills `into` with a band's values as they are stored, or with its mask, from the north-west. */
  read(band: number, window: Window, into: NumericArray, mask = false): void {
    const { columns, rows, width, height } = window;
    const [fromEast, fromSouth] = this.reversed;
    const left = fromEast ? this.shape.columns - window.left - width : window.left;
    const top = fromSouth ? this.shape.rows - window.top - height : window.top;
    if (mask) this.#raster.readMask(band, { ...window, left, top }, into as Uint8Array);
    else this.#raster.read(band, { ...window, left, top }, into);
    if (fromSouth) into.reverse();
    for (let i = 0; fromEast !== fromSouth && i < rows; i++) {
      into.subarray(i * columns, (i + 1) * columns).reverse();
    }
  }

  /** Drops the blocks that GDAL keeps of a band. */
  forget(band: number): void {
    this.#raster.forget(band);
  }

  [Symbol.dispose](): void {
    this.#raster[Symbol.dispose]();
  }
}
