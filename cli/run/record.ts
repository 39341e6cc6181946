/**
 * In a watched script's process: records its figures, and the files that it reads and writes.
 * Everything here is synchronous, so that `Deno.exit` or a hang later on loses nothing.
 */
import { canvasOf } from "../../figure/catalogue/internals.ts";
import { Figure } from "../../mod.ts";
import { absolute, type PathLike, pathOf } from "../../figure/system/files.ts";
import { open } from "../../figure/system/fs.ts";
import { type Entry, journalIn, MAX_FIGURES } from "./journal.ts";

type Note = (entry: Entry) => void;
type Method = (this: unknown, ...args: unknown[]) => unknown;

const { copyFileSync, statSync } = Deno;

/** Has `before` see each call of a method first. It may change the arguments. */
function observe<Owner>(
  owner: object,
  name: PropertyKey,
  before: (args: unknown[], self: Owner) => void,
): void {
  const methods = owner as Record<PropertyKey, Method>;
  const original = methods[name];
  methods[name] = Object.defineProperties(function (this: unknown, ...args: unknown[]) {
    before(args, this as Owner);
    return original.apply(this, args);
  }, Object.getOwnPropertyDescriptors(original));
}

function recordFigures(folder: string, note: Note): void {
  /** The figures in use, each with its last page. A page only grows, so its size tells a change. */
  const figures = new Map<Figure, { page: string; size: number } | undefined>();
  let count = 0;

  function capture(figure: Figure, name?: string): void {
    const canvas = canvasOf(figure);
    let size: number;
    try {
      size = statSync(canvas.workflow.page).size;
    } catch {
      return; // It is empty, or disposed.
    }
    let last = figures.get(figure);
    if (size && size !== last?.size) {
      if (++count > MAX_FIGURES) {
        return count === MAX_FIGURES + 1 ? note({ more: true }) : undefined;
      }
      figures.set(figure, last = { page: `${folder}/${count}.ps-`, size });
      copyFileSync(canvas.workflow.page, last.page);
      note({ page: last.page });
    }
    if (last && name) note({ name, of: last.page });
  }

  const { prototype } = Figure;
  const captureRest = () => figures.forEach((_, figure) => capture(figure));
  prototype.show = function () {
    capture(this);
    return Promise.resolve();
  };
  observe<Figure>(prototype, "savefig", (args, figure) => {
    const [path, options] = args as [PathLike, { show?: boolean }?];
    capture(figure, path instanceof URL ? pathOf(path) : String(path));
    if (options?.show) args[1] = { ...options, show: false };
  });
  observe<Figure>(prototype, "psconvert", ([options], figure) => {
    capture(figure, String((options as { prefix?: PathLike })?.prefix ?? ""));
  });
  observe<Figure>(prototype, "toBytes", (_, figure) => capture(figure));
  observe<Figure>(prototype, Symbol.dispose, (_, figure) => {
    capture(figure);
    figures.delete(figure);
  });
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== "function" || name === "constructor") continue;
    observe<Figure>(prototype, name, (_, figure) => {
      if (!figures.has(figure) && count <= MAX_FIGURES) figures.set(figure, undefined);
    });
  }
  // This listener comes before the one that removes the figures' files.
  globalThis.addEventListener("unload", captureRest);
}

/** GMT opens its files itself, but only after gmtts has looked for them through these functions. */
function recordFiles(note: Note): void {
  const seen = new Set<string>();
  function touch(kind: "read" | "wrote", target: unknown): void {
    if (typeof target !== "string" && !(target instanceof URL)) return;
    const path = absolute(pathOf(target));
    if (/[\\/](gmtts-\d+[-\\/]|\.gmtts-)/.test(path) || seen.has(kind + path)) return;
    seen.add(kind + path);
    note(kind === "read" ? { read: path } : { wrote: path });
  }
  const writes = (mode: unknown): boolean =>
    typeof mode === "string"
      ? /[wa+]/.test(mode)
      : !!((mode as Deno.OpenOptions)?.write || (mode as Deno.OpenOptions)?.append);
  const fs = process.getBuiltinModule("node:fs");
  for (const owner of [Deno, fs, fs.promises]) {
    const on = (names: string[], before: (args: unknown[]) => void) =>
      names.flatMap((name) => [name, `${name}Sync`]).filter((name) => name in owner)
        .forEach((name) => observe(owner, name, before));
    on(["stat", "readFile", "readTextFile", "copyFile"], ([path]) => touch("read", path));
    on(["writeFile", "writeTextFile", "appendFile", "create", "remove", "rm", "unlink"], (args) => {
      touch("wrote", args[0]);
    });
    on(["rename", "copyFile"], ([, path]) => touch("wrote", path));
    on(["open"], ([path, mode]) => touch(writes(mode) ? "wrote" : "read", path));
  }
}

/** Starts to record in the journal of a folder. */
export function record(folder: string): void {
  const journal = open(journalIn(folder), { append: true });
  const encoder = new TextEncoder();
  const note: Note = (entry) => journal.write(encoder.encode(`${JSON.stringify(entry)}\n`));
  recordFigures(folder, note);
  recordFiles(note);
}
