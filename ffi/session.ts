import { Api, loggedErrors } from "./api.ts";
import { createDataset, geometryOf, readDataset } from "./dataset.ts";
import { GMTError, GMTModuleError } from "./errors.ts";
import { createGrid, readGrid } from "./grid.ts";
import { type RasterData, readImage } from "./image.ts";
import { GMT } from "./layout.ts";
import { cString, cStrings, decodeBytes } from "./memory.ts";
import type { DatasetData, GridData, MatrixData, VectorData } from "./types.ts";
import {
  createMatrix,
  createVectors,
  MATRIX,
  readMatrix,
  readVectors,
  VECTORS,
} from "./vectors.ts";

export type { RasterData };

/** How to open a {@linkcode Session}. */
export interface SessionOptions {
  /**
   * The workflow to join, which is the folder `FOLDER/gmt_session.NAME`. While that exists GMT is
   * in modern mode; otherwise it is in classic mode.
   */
  workflow?: { folder: string; name: string };
  /** Variables for GMT to find in the environment while the session opens, such as `GMT_USERDIR`. */
  environment?: Readonly<Record<string, string>>;
  /** Whether to read and write GMT's history of `-R`, `-J` and the like. Off by default. */
  history?: boolean;
}

/** What a virtual file can receive from a module. */
export interface VirtualOutputs {
  /** A table in segments. */
  dataset: DatasetData;
  /** A grid. */
  grid: GridData;
  /** An image. */
  image: RasterData;
  /** A table as columns. */
  vectors: VectorData;
  /** A table as rows. */
  matrix: MatrixData;
}

/** A virtual file for a module to write to. */
export interface VirtualOutput<T> {
  /** The name to put among the module's arguments. */
  readonly name: string;
  /** Copies out what the module wrote. Call it once, after the module has run. */
  read(): T;
}

const OUTPUTS = {
  dataset: [GMT.IS_DATASET, GMT.IS_PLP, readDataset],
  grid: [GMT.IS_GRID, GMT.IS_SURFACE, readGrid],
  image: [GMT.IS_IMAGE, GMT.IS_SURFACE, readImage],
  vectors: [VECTORS, GMT.IS_POINT, readVectors],
  matrix: [MATRIX, GMT.IS_POINT, readMatrix],
} as const;

/** GMT's longest setting. */
const SETTING_LENGTH = 4096;

/** GMT gives each container a number, and has a million. A module takes a few for itself. */
const MOST_FILES = 20_000;

/**
 * A session of libgmt: the level below the rest of gmtts. It runs modules and passes data through
 * virtual files, and guards against none of GMT's faults. Use it from one thread at a time.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using session = new gmt.Session();
 * const input = session.putVectors({ columns: [[1, 5, 3], [10, 30, 20]] });
 * const output = session.openOutput("dataset");
 * session.call("info", [input, "-C", `->${output.name}`]);
 * console.log(output.read().columns); // 1, 5, 10, 30
 * ```
 */
export class Session implements Disposable {
  readonly #variables: Record<string, string>;
  readonly #history: boolean;
  #open: Api | undefined;
  #files = 0;
  /** Counts the calls of `release`, to tell a virtual file that has gone. */
  #round = 0;

  /** Opens a session, and loads libgmt if nothing has yet. */
  constructor({ workflow, environment, history = false }: SessionOptions = {}) {
    const place = workflow && { GMT_SESSIONDIR: workflow.folder, GMT_SESSION_NAME: workflow.name };
    this.#variables = { ...environment, ...place };
    this.#history = history;
    this.#open = new Api(this.#variables, history);
  }

  get #api(): Api {
    if (!this.#open) throw new GMTError("Cannot use the session: it has been disposed");
    return this.#open;
  }

  #virtual(family: number, geometry: number, direction: number, data: Deno.PointerValue): string {
    this.#files++;
    return this.#api.open(family, geometry, direction, data);
  }

  /** Runs a module, with one string an argument. Throws if it fails or logs an error. */
  call(module: string, args: readonly string[] = []): void {
    if (!Array.isArray(args) || args.some((arg) => typeof arg !== "string")) {
      throw new GMTError(`Cannot run ${module}: expected its arguments as a list of strings`);
    }
    const { c, pointer, held } = this.#api;
    const list = args.length ? cStrings(args) : null;
    held.push(list);
    const status = c.GMT_Call_Module(pointer, cString(module), args.length, list);
    held.pop();
    const errors = loggedErrors();
    if (!status && !errors.length) return;
    if (!errors.length && c.GMT_Call_Module(pointer, cString(module), GMT.MODULE_EXIST, null)) {
      errors.push(`GMT has no module named "${module}"`);
    }
    throw new GMTModuleError([module, ...args], status, errors);
  }

  /** The value of a setting, such as `FONT_TITLE`, or of a fact, such as `API_SHAREDIR`. */
  getDefault(name: string): string {
    const api = this.#api;
    const value = new Uint8Array(SETTING_LENGTH);
    api.check(`read the setting ${name}`, api.c.GMT_Get_Default(api.pointer, cString(name), value));
    return decodeBytes(value);
  }

  /** Changes a setting for this session alone. No `gmt.conf` takes it up. */
  setDefault(name: string, value: string): void {
    const api = this.#api;
    const status = api.c.GMT_Set_Default(api.pointer, cString(name), cString(value));
    api.check(`change the setting ${name}`, status);
  }

  /** The numbers that the last module got for a common option, such as `X`, if it got any. */
  getCommon(option: string): number[] | undefined {
    const api = this.#api;
    const values = new Float64Array(6);
    const count = api.c.GMT_Get_Common(api.pointer, option.charCodeAt(0), values);
    api.check(`read the option -${option}`, false);
    return count < 0 ? undefined : [...values.subarray(0, count)];
  }

  /** West, east, south and north of the first map in the workflow's figure. */
  extractRegion(): [number, number, number, number] {
    const api = this.#api;
    const region = new Float64Array(4);
    api.check("read the region", api.c.GMT_Extract_Region(api.pointer, null, region));
    return [region[0], region[1], region[2], region[3]];
  }

  /**
   * Opens a virtual file of columns and returns its name. GMT copies them as it reads, unless
   * `byReference` is set: then it is faster, but some modules change the arrays.
   */
  putVectors(data: VectorData, { byReference = false }: { byReference?: boolean } = {}): string {
    const direction = GMT.IN | (byReference ? GMT.IS_REFERENCE : 0);
    return this.#virtual(VECTORS, GMT.IS_POINT, direction, createVectors(this.#api, data));
  }

  /** Opens a virtual file of rows and returns its name. */
  putMatrix(data: MatrixData): string {
    return this.#virtual(MATRIX, GMT.IS_POINT, GMT.IN, createMatrix(this.#api, data));
  }

  /** Opens a virtual file of segments and returns its name. */
  putDataset(data: DatasetData): string {
    return this.#virtual(GMT.IS_DATASET, geometryOf(data), GMT.IN, createDataset(this.#api, data));
  }

  /** Opens a virtual file of lines of text and returns its name. */
  putStrings(text: readonly string[]): string {
    return this.putDataset({ columns: [], text, segments: [] });
  }

  /** Opens a virtual file with a copy of a grid and returns its name. */
  putGrid(data: GridData): string {
    const grid = createGrid(this.#api, data);
    return this.#virtual(GMT.IS_GRID, GMT.IS_SURFACE, GMT.IN | GMT.IS_REFERENCE, grid);
  }

  /** Opens a virtual file for a module to write to. */
  openOutput<Kind extends keyof VirtualOutputs>(kind: Kind): VirtualOutput<VirtualOutputs[Kind]> {
    const [family, geometry, read] = OUTPUTS[kind];
    // GMT cannot copy an image on its way out.
    const direction = GMT.OUT | (kind === "image" ? GMT.IS_REFERENCE : 0);
    const name = this.#virtual(family, geometry, direction, null);
    const round = this.#round;
    return {
      name,
      read: () => {
        if (round !== this.#round) throw new GMTError(`Cannot read ${name}: it has been released`);
        return read(this.#api.result(name)) as VirtualOutputs[Kind];
      },
    };
  }

  /** Reads a grid from a file in any format that GMT knows. */
  readGrid(path: string): GridData {
    const api = this.#api;
    const how = [GMT.IS_GRID, GMT.IS_FILE, GMT.IS_SURFACE, GMT.CONTAINER_AND_DATA, null] as const;
    const grid = api.c.GMT_Read_Data(api.pointer, ...how, cString(path), null);
    return readGrid(api.adopt(`read the grid "${path}"`, grid));
  }

  /** Writes a grid to a file: netCDF, unless the name ends in a format such as `=gd:GTiff`. */
  writeGrid(path: string, data: GridData): void {
    const api = this.#api;
    const how = [GMT.IS_GRID, GMT.IS_FILE, GMT.IS_SURFACE, GMT.CONTAINER_AND_DATA, null] as const;
    const status = api.c.GMT_Write_Data(api.pointer, ...how, cString(path), createGrid(api, data));
    api.check(`write the grid "${path}"`, status);
  }

  /**
   * Closes every virtual file and frees its data. Call it between jobs in a long session: it also
   * renews the session before GMT runs out of numbers for its files.
   */
  release(): void {
    this.#round++;
    if (this.#files < MOST_FILES) return this.#api.release();
    this[Symbol.dispose]();
    this.#open = new Api(this.#variables, this.#history);
    this.#files = 0;
  }

  /** Ends the session and frees all that it holds. It is safe to call twice. */
  [Symbol.dispose](): void {
    this.#open?.close();
    this.#open = undefined;
  }
}
