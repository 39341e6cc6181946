/** The flags that mean the same to every module, as typed values. */
import {
  type ColumnChoice,
  type ColumnTypes,
  type HeaderFlag,
  parseColumns,
  parseColumnTypes,
  parseHeader,
  parseSided,
  parseWrap,
  type SidedFlag,
  type WrapFlag,
} from "./columns.ts";
import { parseSpacing, type SpacingFlag } from "./distance.ts";
import { parseProjection, type ProjectionFlag } from "./projection.ts";
import { parseRegion, type RegionFlag } from "./region.ts";

/** Each is named after the option that gives it. A list is a flag that may be repeated. */
export class SharedFlags {
  declare region?: RegionFlag;
  declare projection?: ProjectionFlag;
  /** The panel's index or `row,column`, or `""` for the next. */
  declare panel?: string;
  declare spacing?: SpacingFlag;
  declare registration?: string;
  declare incols?: ColumnChoice;
  declare outcols?: ColumnChoice;
  declare coltypes?: readonly ColumnTypes[];
  declare header?: HeaderFlag;
  declare binary?: readonly SidedFlag[];
  declare nodata?: readonly string[];
  declare find?: string;
  declare gap?: readonly string[];
  declare aspatial?: string;
  declare wrap?: WrapFlag;
}

/** The name of a shared flag. */
export type SharedName = keyof SharedFlags;

/** For each shared flag, GMT's letter for it, and what its occurrences amount to. */
export const SHARED: {
  readonly [Name in SharedName]-?: readonly [string, (texts: string[]) => SharedFlags[Name]];
} = {
  region: ["-R", ([text]) => parseRegion(text)],
  projection: ["-J", ([text]) => parseProjection(text)],
  panel: ["-c", ([text]) => text],
  spacing: ["-I", ([text]) => parseSpacing(text)],
  registration: ["-r", ([text]) => text],
  incols: ["-i", ([text]) => parseColumns(text)],
  outcols: ["-o", ([text]) => parseColumns(text)],
  coltypes: ["-f", (texts) => texts.map(parseColumnTypes)],
  header: ["-h", ([text]) => parseHeader(text)],
  binary: ["-b", (texts) => texts.map(parseSided)],
  nodata: ["-d", (texts) => texts],
  find: ["-e", ([text]) => text],
  gap: ["-g", (texts) => texts],
  aspatial: ["-a", ([text]) => text],
  wrap: ["-w", ([text]) => parseWrap(text)],
};

/** Every shared flag's name. */
export const SHARED_NAMES = Object.keys(SHARED) as readonly SharedName[];

/** The shared flags that say how a table's rows and columns are read. */
export const READING = ["binary", "nodata", "find", "coltypes", "header", "incols"] as const;

/** The `coltypes` that makes x and y longitude and latitude. */
export const GEOGRAPHIC: readonly ColumnTypes[] = [parseColumnTypes("g")];
