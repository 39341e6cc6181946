/** Runs one module: stages its data, calls it, collects its results and clears up. */
import { GMTModuleError } from "../../ffi/errors.ts";
import type { Session } from "../../ffi/session.ts";
import { fileError } from "../system/file_error.ts";
import { writeAll } from "../system/files.ts";
import { processFolder, remove, scratchFolder, scratchPath } from "../system/scratch.ts";
import { type Argument, type Operand, spell, type Stage } from "./operand.ts";

let turn: Deno.FsFile | null | undefined;
let depth = 0;

/**
 * Runs `action` while no other thread of this process is in libgmt, which keeps state in globals.
 * The lock is on a file, so that the system lifts it when a Web Worker is terminated.
 */
export function inTurn<T>(action: () => T): T {
  if (turn === undefined) {
    const folder = processFolder();
    const windows = Deno.build.os === "windows";
    turn = !folder ? null : Deno.openSync(windows ? `${folder}/turn` : folder, {
      read: true,
      write: windows,
      create: windows,
    });
  }
  if (depth === 0) turn?.lockSync(true);
  depth++;
  try {
    return action();
  } finally {
    if (--depth === 0) turn?.unlockSync();
  }
}

let probe: Deno.FsFile | undefined;
const ONE_BYTE = new Uint8Array(1);

/** GMT does not check its writes, so a full disk cuts its files short in silence. This finds out. */
export function checkRoom(): void {
  try {
    probe ??= Deno.openSync(scratchPath(".probe"), { create: true, append: true });
    probe.writeSync(ONE_BYTE);
    probe.truncateSync(0);
  } catch (error) {
    throw fileError("write GMT's work files in", scratchFolder(), error);
  }
}

/** Writes a file of ours in the private folder. */
export function writeScratch(
  path: string,
  content: string | Uint8Array | Iterable<Uint8Array>,
): void {
  try {
    if (typeof content === "string") return Deno.writeTextFileSync(path, content);
    using file = Deno.openSync(path, { create: true, write: true, truncate: true });
    for (const piece of content instanceof Uint8Array ? [content] : content) writeAll(file, piece);
  } catch (error) {
    throw fileError("write GMT's work files in", scratchFolder(), error);
  }
}

class CallStage implements Stage, Disposable {
  elsewhere = false;
  readonly added: string[] = [];
  readonly paths: string[] = [];
  readonly #resources: Disposable[] = [];

  constructor(
    readonly module: string,
    readonly words: string[],
    readonly session: Session,
    readonly history?: () => string,
  ) {}

  path(extension: string): string {
    this.paths.push(scratchPath(extension));
    return this.paths.at(-1)!;
  }

  file(content: string | Uint8Array | Iterable<Uint8Array>, extension: string): string {
    const path = this.path(extension);
    writeScratch(path, content);
    return path;
  }

  use<T extends Disposable>(resource: T): T {
    this.#resources.push(resource);
    return resource;
  }

  add(word: string): void {
    this.added.push(word);
    this.words.push(word);
  }

  [Symbol.dispose](): void {
    for (const resource of this.#resources) resource[Symbol.dispose]();
    this.paths.forEach(remove);
  }
}

/** The same error with the user's names in place of ours. */
function restate(error: GMTModuleError, names: Map<Operand, string>): GMTModuleError {
  const plain = (text: string) =>
    [...names].reduce((it, [{ label }, name]) => name ? it.split(name).join(label) : it, text);
  return new GMTModuleError(error.command.map(plain), error.status, error.messages.map(plain));
}

const COLOR_LIST = /^-C.*,/;

/**
 * GMT turns a list of colours into a file in the working folder, and leaves it there if one is
 * wrong. Where that folder cannot be written, the private one stands in for the length of the call.
 */
function makeRoomForColors(stage: CallStage): void {
  const name = `gmtapi_colors2cpt_${Deno.pid}.cpt`;
  if (Deno.permissions.querySync({ name: "write", path: name }).state !== "granted") return;
  try {
    Deno.writeFileSync(name, new Uint8Array());
    stage.use({ [Symbol.dispose]: () => remove(name) });
  } catch {
    stage.elsewhere = true;
  }
}

function callIn(folder: string | undefined, call: () => void): void {
  if (!folder) return call();
  const here = Deno.cwd();
  Deno.chdir(folder);
  try {
    call();
  } finally {
    Deno.chdir(here);
  }
}

/** Runs `module` in `session`, on a figure if there is a `history`. */
export function execute(
  session: Session,
  module: string,
  args: readonly Argument[],
  history?: () => string,
): void {
  using stage = new CallStage(module, args.map((arg) => spell(arg, () => "")), session, history);
  if (args.some((arg) => COLOR_LIST.test(spell(arg, ({ label }) => label)))) {
    makeRoomForColors(stage);
  }
  const names = new Map<Operand, string>();
  const words = args.map((argument) =>
    spell(argument, (operand) => {
      const name = operand.stage(stage);
      names.set(operand, name);
      return name;
    })
  );
  try {
    callIn(
      stage.elsewhere ? scratchFolder() : undefined,
      () => session.call(module, [...words, ...stage.added]),
    );
  } catch (error) {
    checkRoom();
    throw error instanceof GMTModuleError ? restate(error, names) : error;
  }
  if (stage.paths.length) checkRoom();
  for (const operand of names.keys()) operand.collect?.();
}
