/** A module's results as a `Grid` or a `Table`, or in the user's file. */
import type { DatasetData } from "../../ffi/types.ts";
import { Grid } from "../data/grid.ts";
import { type Column, Table } from "../data/table/mod.ts";
import { gridFileOutput } from "../formats/raster/grid_output.ts";
import { type Command, fileOutput, mapOutput, memoryOutput, type Output } from "../gmt/mod.ts";
import type { PathLike } from "../system/files.ts";
import { resultGeoreference } from "./georeference.ts";

/** A `Grid`, or the file `outgrid` if there is one. */
export function gridOutput(outgrid?: PathLike): Output<Grid | undefined> {
  let command: Command;
  const georeference = () => resultGeoreference(command);
  const output: Output<Grid | undefined> = outgrid === undefined
    ? mapOutput(memoryOutput("grid"), (data) => Grid.fromData({ ...data, ...georeference() }))
    : gridFileOutput(outgrid, georeference);
  return { ...output, stage: (stage) => (command = stage.command as Command, output.stage(stage)) };
}

/** What is known of a result's columns beforehand. */
export interface TableShape {
  /** Their names, in order. A column with none is named by its position. */
  names?: readonly string[];
  /** The names of the last columns of numbers, where it is not known how many come before. */
  last?: readonly string[];
  /** The positions of those that hold times. */
  times?: readonly number[];
}

/** A module's table as a `Table`. */
export function tableFrom(data: DatasetData, shape: TableShape = {}): Table {
  const { names = [], last: ending = [], times = [] } = shape;
  const numbers = data.columns.length || data.text
    ? data.columns
    : [...names, ...ending].map(() => new Float64Array());
  const columns = numbers.map((values, i): Column => {
    const name = names[i] ?? ending[i - numbers.length + ending.length] ?? String(i);
    if (!times.includes(i)) return { name, kind: "number", values };
    return { name, kind: "time", values: values.map((seconds) => Math.round(seconds * 1000)) };
  });
  const last = columns.length;
  if (data.text) {
    columns.push({ name: names[last] ?? String(last), kind: "text", values: data.text });
  }
  const segmented = data.segments.length > 1 || data.segments[0]?.header;
  return Table.fromColumns(columns, segmented ? [...data.segments] : []);
}

/** A `Table`, or the file `outfile` if there is one. */
export function tableOutput(outfile?: PathLike, shape?: TableShape): Output<Table | undefined> {
  return outfile === undefined
    ? mapOutput(memoryOutput("dataset"), (data) => tableFrom(data, shape))
    : fileOutput(outfile);
}
