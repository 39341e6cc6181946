/** From every form in which focal mechanisms are given, to the table that GMT reads. */
import { Table, toColumn } from "../../../data/table/mod.ts";
import { gather } from "../../../formats/columns/columns.ts";
import { linesInput, warn } from "../../../gmt/mod.ts";
import { type CallCommand, chosenColumns, inputsOf, loadTable } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { listed } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { CODES, type FocalOptions } from "./focal_options.ts";
import { tiltLines, tiltRows } from "./equal_plunges.ts";
import { linesLike, RECORD, recordsOrTable } from "./named_records.ts";

/** Each convention's parameters, by its code, in the order in which names are tried. */
const PARAMETERS: Readonly<Record<string, readonly string[]>> = {
  a: ["strike", "dip", "rake", "magnitude"],
  c: ["strike1", "dip1", "rake1", "strike2", "dip2", "rake2", "mantissa", "exponent"],
  p: ["strike1", "dip1", "strike2", "faultType", "magnitude"],
  m: ["mrr", "mtt", "mff", "mrt", "mrf", "mtf", "exponent"],
  x: [..."tnp"].flatMap((axis) => [`${axis}Value`, `${axis}Azimuth`, `${axis}Plunge`])
    .concat("exponent"),
};

/** The codes for the parts of a tensor. */
const PARTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  m: { dc: "d", deviatoric: "z" },
  x: { dc: "y", deviatoric: "t" },
};

const PLACE = ["longitude", "latitude", "depth"];
const MOVED = ["plotLongitude", "plotLatitude"];
const OWN_OPTIONS = [...PLACE, ...MOVED, "eventName"];
const SHORT: Readonly<Record<string, string>> = { lon: "longitude", lat: "latitude" };

/** Values by name or by position. Each is read only if it is wanted. */
type Fields = Map<string, () => unknown>;

function plain(name: string): string {
  const lower = name.replaceAll("_", "").toLowerCase();
  return Object.hasOwn(SHORT, lower) ? SHORT[lower] : lower;
}

function ofTable({ columns }: Table): Fields {
  return new Map(columns.map(({ name, kind, values }) => [
    name,
    () => kind === "time" ? Array.from(values, (it) => new Date(it)) : values,
  ]));
}

/** Data that is plain JavaScript is taken as it is, so that a name such as `"007"` stays text. */
function ofMemory(call: string, spec: unknown): Fields {
  if (opt.isPlain(spec) && !("type" in spec && "features" in spec)) {
    const given = Object.entries(spec).filter(([, it]) => it !== undefined && it !== null);
    return new Map(given.map(([name, values]) => [name, () => values]));
  }
  if (!opt.isList(spec) || !spec.length) return ofTable(loadTable(call, spec as Table));
  const rows = (typeof spec[0] === "object" ? [...spec] : [spec]) as Record<string, unknown>[];
  const table = loadTable(call, rows as unknown as Table);
  if (!opt.isList(rows[0]) && !opt.isPlain(rows[0])) return ofTable(table);
  return new Map(table.names.map((name) => [name, () => rows.map((row) => row[name])]));
}

/** The same values under the names that their positions give them. */
function byPosition(call: string, fields: Fields, code: string): Fields {
  const names = [...PLACE, ...PARAMETERS[code]];
  const more = [[], ["eventName"], MOVED, [...MOVED, "eventName"]][fields.size - names.length];
  if (fields.size && !more) {
    throw new GMTDataError(
      `Cannot run ${call}: "spec" has ${fields.size} columns, expected the ${names.length} ` +
        `${listed(names, "and")}, then perhaps two for where to draw it and one for its name`,
    );
  }
  const values = [...fields.values()];
  return new Map([...names, ...more ?? []].map((name, i) => [name, values[i] ?? (() => [])]));
}

function unknownConvention(call: string, fields: Fields): GMTDataError {
  const have = new Set([...fields.keys()].map(plain));
  const lacking = Object.values(PARAMETERS).map((all) => all.filter((it) => !have.has(plain(it))));
  const nearest = lacking.reduce((a, b) => b.length < a.length ? b : a);
  const got = listed([...fields.keys()], "and") || "no values";
  return new GMTDataError(
    `Cannot run ${call}: "spec" has ${got}, expected the parameters of one convention. ` +
      `The nearest lacks ${listed(nearest, "and")}`,
  );
}

/** The columns that GMT reads, by name, with the call's own options in place of those of `spec`. */
function columnsOf(call: string, given: opt.Given, fields: Fields, code: string): opt.Given {
  const named = new Map([...fields].map(([name, values]) => [plain(name), values]));
  const columns: Record<string, unknown> = {};
  for (const name of [...PLACE, ...PARAMETERS[code], ...MOVED, "eventName"]) {
    const own = OWN_OPTIONS.includes(name) ? given[name] : undefined;
    const source = own === undefined ? named.get(plain(name)) : fields.get(own as string);
    columns[name] = (source ? source() : own) ?? undefined;
  }
  const missing = PLACE.filter((name) => columns[name] === undefined);
  if (missing.length) {
    throw opt.wrongCall(call, `it needs ${listed(missing, "and")}, in "spec" or beside it`);
  }
  const [x, y] = MOVED.map((name) => columns[name]);
  if ((x === undefined) !== (y === undefined)) {
    throw opt.wrongCall(call, `${listed(MOVED, "and")} must be given together`);
  }
  return columns;
}

/** Two zeros say that a ball is drawn in place. Quirk: eventNameIsReadAsPlace */
function withPlaces(table: Table, first: number, moved: boolean): Table {
  const { columns, length } = table;
  const name = columns.at(-1)!;
  const doubtful = name.kind === "text" &&
    name.values.some((it) => /^\s*[-+.\dXY]\S*\s+\S/.test(it));
  if (!moved && !doubtful) return table;
  const [x, y] = [0, 1].map((i) => moved ? columns[first + i].values as Float64Array : []);
  const places = [x, y].map((values, i) =>
    toColumn(
      Float64Array.from({ length }, (_, row) => Number.isNaN(x[row] + y[row]) ? 0 : values[row]),
      MOVED[i],
    )
  );
  return Table.fromColumns(columns.toSpliced(first, moved ? 2 : 0, ...places));
}

/** The events that have all their parameters. Quirk: incompleteMechanismIsDrawn */
function complete(call: string, table: Table, count: number): Table {
  const parameters = table.columns.slice(PLACE.length, count);
  const isWhole = (row: number) => parameters.every(({ values }) => Number.isFinite(values[row]));
  const rows = Array.from({ length: table.length }, (_, row) => row);
  const kept = rows.filter(isWhole);
  if (kept.length === rows.length) return table;
  const [lost, first] = [rows.length - kept.length, rows.find((row) => !isWhole(row))];
  warn(
    call,
    `Left out ${lost} of ${rows.length} events for a missing parameter, first row ${first}`,
  );
  return Table.fromColumns(table.columns.map((column) => gather(column, kept)));
}

/** Adds the mechanisms and `-S` to a call's arguments. Returns them if they are in memory, and whether any is to be moved. */
export function addMechanisms(
  command: CallCommand<FocalOptions>,
): { table?: Table; moved?: boolean } {
  const { call, given } = command;
  const { spec, convention, component = "full", scale, read } = given;
  const stated = convention && (CODES[convention] ?? convention);
  const whole = Object.keys(PARTS).find((it) => Object.values(PARTS[it]).includes(stated!));
  const style = (code: string) => {
    const letter = code === whole ? stated! : PARTS[code]?.[component] ?? code;
    return command.set("-S", letter, opt.word(scale)!);
  };

  let fields: Fields;
  const isFile = opt.isPath(spec) || Array.isArray(spec) && spec.length > 0 &&
      spec.every((it) => opt.isPath(it) && Number.isNaN(Number(it)));
  if (!isFile) {
    fields = ofMemory(call, spec);
  } else if (stated && ![...OWN_OPTIONS, "spread"].some((name) => name in given)) {
    const { operands, table } = recordsOrTable(command, { data: "spec" });
    if (!table) {
      const lines = tiltLines(
        call,
        whole ?? stated,
        () => opt.isPath(spec) ? linesLike(spec, RECORD) : undefined,
      );
      if (lines) operands[0] = { ...linesInput(lines, String(spec)), reads: operands[0].reads };
      style(whole ?? stated).input(...operands);
      return {};
    }
    fields = ofTable(table);
  } else {
    fields = ofTable(loadTable(call, spec as string, read));
  }

  const have = new Set([...fields.keys()].map(plain));
  let code = Object.keys(PARAMETERS).find((it) => PARAMETERS[it].every((p) => have.has(plain(p))));
  const unnamed = [...fields.keys()].every((name) => /^\d+$/.test(name));
  const placed = PLACE.every((name) => have.has(name) || name in given);
  // The header of a file or a Table may be anything, while the keys of an object are meant.
  if (unnamed || stated && (isFile || spec instanceof Table) && !(code && placed)) {
    code = whole ?? stated ?? (fields.size ? undefined : "a");
    if (!code) throw opt.wrongCall(call, 'it needs "convention", since "spec" has no column names');
    fields = byPosition(call, fields, code);
  }
  if (!code) throw unknownConvention(call, fields);

  const columns = columnsOf(call, given as opt.Given, fields, code);
  const chosen = Object.entries(columns).filter(([, values]) => values !== undefined);
  const table = Table.fromColumns(chosenColumns(call, chosen, { text: ["eventName"] }));
  const moved = columns.plotLongitude !== undefined;
  const count = PLACE.length + PARAMETERS[code].length;
  const data = withPlaces(tiltRows(call, code, complete(call, table, count)), count, moved);
  style(code).input(...inputsOf(call, data, { asFile: true }));
  return { table: data, moved };
}
