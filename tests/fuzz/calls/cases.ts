/** The fuzzer's cases: a valid use of a call in the catalogue, with a few options changed. */
import { CATALOGUE } from "../../../figure/catalogue/mod.ts";
import { declarations } from "../../../figure/options/declare.ts";
import "../../../mod.ts";
import { type Options, usesOf } from "./bases.ts";
import { Values } from "./values.ts";

/** These save a picture, reach a server, only print, or load a whole data set. */
const LEFT_OUT = /^(psconvert|savefig|show|toBytes|toScript|tilemap|which|countries|showVersions)$/;
/** Settings that name folders, libraries or servers, and options that only change what is said. */
const OPTIONS_LEFT_OUT = /^(DIR_|GMT_(DATA|CUSTOM)|verbose$|read$|panel$)/;

const MAP = 'fig.basemap({ region: [0, 10, 0, 10], projection: "M6c", frame: "0" });';
const PANELS = 'fig.subplot({ ncols: 2, subsize: ["3c", "3c"] });';
const DRAWING =
  'fig.plot({ data: rows(), pen: "1p", region: [0, 10, 0, 10], projection: "X?", frame: "afg" });';

/** One case. */
export interface Case {
  call: string;
  draws: boolean;
  /** Code that runs before the call. */
  before: string;
  usual: Options;
  /** Each sets some options, or takes them out with `"undefined"`. */
  changes: Options[];
}

/** A case as a line of code. */
export function codeOf({ call, draws, before, usual, changes }: Case): string {
  const options = Object.entries(Object.assign({}, usual, ...changes))
    .filter(([, code]) => code !== "undefined").map(([name, code]) => `${name}: ${code}`);
  const code = `${draws ? "fig" : "gmt"}.${call}({ ${options.join(", ")} })`;
  if (!draws || !CATALOGUE.methods[call].returns.includes("scope")) {
    return `${before} ${code};`.trim();
  }
  const drawing = /^(inset|subplot|setPanel)$/.test(call) ? DRAWING : DRAWING.replace("X?", "M6c");
  return `${before} const scope = ${code}; ${drawing} scope[Symbol.dispose]();`.trim();
}

/** `count` cases, the same for the same seed and catalogue. `only` chooses calls by name. */
export function makeCases(seed: number, count: number, only: RegExp = /./): Case[] {
  const values = new Values(seed);
  const calls = [
    ...Object.values(CATALOGUE.methods).map((entry) => ({ entry, draws: true })),
    // `gmt.config` would outlast its case, and takes what `fig.config` does.
    ...Object.values(CATALOGUE.functions).filter(({ name }) => name !== "config")
      .map((entry) => ({ entry, draws: false })),
  ].filter(({ entry }) => !LEFT_OUT.test(entry.name) && only.test(entry.name));

  return Array.from({ length: count }, (): Case => {
    const { entry, draws } = values.pick(calls);
    const { name: call, options } = entry;
    const usual = values.pick(usesOf(entry, draws));
    const names = Object.keys(options).filter((it) =>
      !options[it].deprecated && !OPTIONS_LEFT_OUT.test(it)
    );
    const given = names.filter((it) => it in usual);
    const { needs = {}, atMostOne = [] } = (declarations.get(call)?.limits ?? {}) as {
      needs?: Record<string, string[]>;
      atMostOne?: string[][];
    };
    const changes = Array.from({ length: values.pick([1, 2, 2, 3]) }, (_, i) => {
      const data = given.filter((it) => /rows|series|grid|square|\[\[/.test(usual[it]));
      const name = values.pick(
        data.length && values.chance(0.2)
          ? data
          : given.length && values.chance(0.35)
          ? given
          : names,
      );
      const change = {
        [name]: values.of(name, options[name], !i || values.chance(0.4), usual[name]),
      };
      for (const rival of atMostOne.filter((group) => group.includes(name)).flat()) {
        change[rival] ??= "undefined";
      }
      for (const other of needs[name] ?? []) {
        change[other] = usual[other] ?? values.of(other, options[other], false);
      }
      return change;
    });
    const onMap = draws && !/^(subplot|config)$/.test(call) &&
      (!usual.projection || call === "inset" || values.chance(0.15));
    if (draws && !onMap && usual.region && values.chance(0.1)) {
      changes.push({ region: "undefined" });
    }
    if (usual.projection === '"X6c"' && values.chance(0.4)) {
      changes.unshift({ projection: '"M6c"' });
    }
    const before = call === "setPanel"
      ? PANELS
      : onMap && (call === "inset" || usual.projection || !usual.region)
      ? MAP
      : "";
    return { call, draws, before, usual, changes };
  });
}
