/** What the checks before a run know of a command: its flags, its data and its map. */
import { GMTOptionError } from "../../../system/errors.ts";
import { statOf } from "../../../system/files.ts";
import { rangeOf } from "../../../system/range.ts";
import type { Command } from "../../command.ts";
import { changedBy, positionsOf } from "../../flags/columns.ts";
import type { ProjectionFlag } from "../../flags/projection.ts";
import { parseAngle, type RegionFlag } from "../../flags/region.ts";
import type { MapState } from "../../map_state.ts";
import { type GridFacts, joinPieces, type Operand } from "../../operands/operand.ts";
import type { Workflow } from "../../workflow.ts";

/** The most that a call may ask for of each thing. docs/errors.md states them. */
export const MOST = {
  ticks: 20_000,
  colours: 100_000,
  bins: 100_000,
  contours: 10_000,
  profiles: 100_000,
  samples: 10_000_000,
  pixels: 400_000_000,
  panels: 1000,
  copies: 10_000,
  "nodes in a window": 25_000_000,
} as const;

/** The seconds in each of GMT's units of time. */
export const SECONDS: Readonly<Record<string, number>> = {
  ...{ y: 31_556_952, o: 2_629_746, w: 604_800, u: 604_800, d: 86_400, j: 86_400, k: 86_400 },
  ...{ r: 86_400, h: 3600, m: 60, s: 1, c: 1 },
};

/** What stands for data among a flag's text. */
export const DATA = "\0";

/** One check. It throws if GMT would crash, hang or fill the memory. */
export type Check = (review: Review) => void;

/** A command that is about to run. Each fact is worked out only if a check asks for it. */
export class Review {
  readonly module: string;
  /** The name that the user knows it by. */
  readonly call: string;
  #words?: string[];
  #grid?: [GridFacts | undefined];

  /** `map` is there if it draws. */
  constructor(readonly command: Command, readonly workflow: Workflow, readonly map?: MapState) {
    this.module = command.module;
    this.call = "call" in command ? String(command.call) : command.module;
  }

  /** Each argument, with `DATA` in place of its data. */
  get words(): string[] {
    // What may be a file or a setting, such as a series, is a setting if there is no such file.
    const nameOf = ({ label, reads }: Operand) =>
      reads?.[0] === label && !statOf(label) ? label : DATA;
    return this.#words ??= this.command.toArguments().map((it) => joinPieces(it, nameOf));
  }

  /** What follows each occurrence of a flag, as the user wrote it in GMT's syntax. */
  texts(flag: string): string[] {
    return this.words.filter((it) => it.startsWith(flag)).map((it) => it.slice(flag.length));
  }

  setting(name: string): string | undefined {
    return this.command.settings[name] ??
      new RegExp(`^${name} *= *(.*)`, "m").exec(this.workflow.inForce("gmt.conf"))?.[1].trim();
  }

  /** The seconds in one unit of a time axis. */
  get timeUnit(): number {
    return SECONDS[this.setting("TIME_UNIT")?.[0] ?? "s"];
  }

  /** The grid that it works on, if that can be looked at. */
  get grid(): GridFacts | undefined {
    this.#grid ??= [
      ["", "-G"].flatMap((it) => this.command.operands(it)).find((it) => it.grid)?.grid?.(),
    ];
    return this.#grid[0];
  }

  /** Values of a column of its table, as the module gets them. Of a large file, only the first. */
  column(index: number): ArrayLike<number> {
    // GMT drops or changes some of them.
    if (this.command.uses("wrap", "nodata", "find")) return [];
    const { incols } = this.command;
    const { position, modifiers = "" } = incols
      ? positionsOf(incols)[index] ?? {}
      : { position: index };
    const values = this.command.operands("")[0]?.column?.(position!) ?? [];
    return modifiers ? Float64Array.from(values, changedBy(modifiers)) : values;
  }

  /** Its map. Some modules take nothing from the one before. */
  get #inherited(): Pick<Command, "region" | "projection"> {
    return this.map && !/^(inset|rose|subplot|ternary)$/.test(this.module)
      ? this.map
      : this.command;
  }

  get region(): RegionFlag | undefined {
    return this.#inherited.region;
  }

  get projection(): ProjectionFlag | undefined {
    return this.#inherited.projection;
  }

  /** Whether x and y are longitude and latitude, by the flags or by the grid. */
  get isGeographic(): boolean {
    const { region, coltypes } = this.command;
    return !!(this.map?.geographic || region?.geographic ||
      coltypes?.some(({ kind }) => kind === "geographic") ||
      this.grid?.geographic);
  }

  /** A number or a time in GMT's syntax, as the number that GMT takes it for. */
  value(text = ""): number {
    const [, date, clock] = /^(\d{4}(?:-\d\d){0,2})(?:T(.*))?$/.exec(text) ?? [];
    if (!date || date === text && date.length === 4) return parseAngle(text);
    const day = `${date}-01-01`.slice(0, 10);
    return Date.parse(`${day}T${clock ? clock.padEnd(5, ":00") : "00:00"}Z`) / 1000 / this.timeUnit;
  }

  /** The least and greatest of an axis: of the region, or else of the grid or the data. NaN if unknown. */
  range(axis: 0 | 1 | 2): [number, number] {
    const { region } = this;
    if (region && !region.fromData) {
      if (region.limits && axis < 2) return [region.limits[2 * axis], region.limits[2 * axis + 1]];
      const [least, most] = region.text.split("/").slice(2 * axis).map((it) => this.value(it));
      if (axis < 2 || most !== undefined) return [least ?? NaN, most ?? NaN];
    }
    const { grid } = this;
    const [least, most] = !grid
      ? rangeOf(this.column(axis))
      : axis < 2
      ? grid.region.slice(2 * axis)
      : grid.range();
    return least <= most ? [least, most] : [NaN, NaN];
  }

  span(axis: 0 | 1 | 2): number {
    const [least, most] = this.range(axis);
    return Math.abs(most - least);
  }

  /** The error for a flag's value, which names the option where that is known. */
  wrong(flag: string, text: string, expected: string): GMTOptionError {
    const got = text.length > 80 ? `${text.slice(0, 80)}…` : text.replaceAll(DATA, "<data>");
    const option = this.command.optionNames?.(flag) ?? flag;
    return new GMTOptionError(
      `Cannot use "${option}" in ${this.call}: got "${got}", expected ${expected}`,
    );
  }

  /** Throws if a flag's value asks for more of something than the limit. A count that is NaN passes. */
  limit(what: keyof typeof MOST, count: number, flag: string, text: string): void {
    if (!(Math.abs(count) > MOST[what])) return;
    const spell = (it: number) =>
      it < 1e15 ? Math.round(it).toLocaleString("en-US") : it.toPrecision(2);
    const made = Number.isFinite(count) ? spell(Math.abs(count)) : "no end of them";
    throw this.wrong(flag, text, `at most ${spell(MOST[what])} ${what}. It makes ${made}`);
  }
}

/** The numbers in some text, with their signs. */
export function numbersIn(text: string): number[] {
  return Array.from(text.match(/-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? [], Number);
}

/** A flag's text before its modifiers. */
export function stem(text: string): string {
  return text.replace(/\+[a-zA-Z].*/s, "");
}

/** The argument of a modifier such as `+w`, if it is there. */
export function modifier(text: string, letter: string): string | undefined {
  return new RegExp(`\\+${letter}(.*?)(?=\\+[a-zA-Z]|$)`, "s").exec(text)?.[1];
}
