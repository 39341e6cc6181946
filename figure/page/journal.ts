/** The calls of a figure, kept so that it can be drawn again at another size. */
import { onWarning, warn, type Warning } from "../../ffi/warnings.ts";
import { shiftOrigin } from "../draw/layout/shift_origin.ts";
import { Canvas, type Start, type Step } from "../gmt/canvas.ts";
import { engine } from "../gmt/engine.ts";
import { inPoints, type Room } from "../gmt/room.ts";
import { statOf, within } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { remove } from "../system/scratch.ts";
import { keepOptions } from "./kept_options.ts";

/** What one call added to the page. */
export interface Layer {
  /** The length of the PostScript after it. */
  end: number;
  steps: Step[];
  /** The row and column of the panel that was chosen after it. */
  panel?: [number, number];
  /** Which of the room's subplots was open after it. */
  subplot?: number;
}

/** A figure, drawn once. */
export interface Pass {
  room: Room;
  postscript: Uint8Array;
  steps: Step[];
  layers: Layer[];
  /** The warnings that the user has not had yet. */
  warnings: Warning[];
}

/** How far to move some calls, by their places in the journal, in points. */
export type Shifts = ReadonlyMap<number, readonly [x: number, y: number]>;

interface Entry {
  /** The changes of settings and palette that came before it. */
  before: Step[];
  folder: string;
  /** `results` are those of the earlier entries. `made` takes private files, to be removed. */
  run(canvas: Canvas, results: readonly unknown[], made: string[]): unknown;
}

const isDisposable = (value: unknown): value is Disposable =>
  typeof (value as Disposable | undefined)?.[Symbol.dispose] === "function";

/** Runs a call, and notes what it added. */
function noted<T>(canvas: Canvas, layers: Layer[], call: () => T): T {
  const { workflow, steps, room } = canvas;
  const [done, begun] = [steps.length, room!.subplots.length];
  const result = call();
  const open = workflow.levels().includes(".0.subplot");
  const panel = open ? workflow.read("gmt.panel.0")?.split(" ", 2).map(Number) : undefined;
  layers.push({
    end: statOf(workflow.page)?.size ?? 0,
    steps: steps.slice(done),
    panel: panel as [number, number] | undefined,
    subplot: !open ? undefined : room!.subplots.length > begun ? begun : layers.at(-1)?.subplot,
  });
  return result;
}

function passOf(canvas: Canvas, layers: Layer[], warnings: Warning[]): Pass {
  const { workflow, steps, room } = canvas;
  const postscript = workflow.isDrawnOn() ? fs.readBytes(workflow.page) : new Uint8Array();
  const all = [...warnings, ...room!.warnings];
  return { room: room!, postscript, steps: [...steps], layers: [...layers], warnings: all };
}

/** Makes calls on a figure's canvas, and remembers them. */
export class Journal {
  readonly #start: Start;
  readonly #entries: Entry[] = [];
  readonly #layers: Layer[] = [];
  readonly #said = new Set<string>();
  /** How many of the canvas's steps are accounted for. */
  #seen: number;

  constructor(private readonly canvas: Canvas) {
    this.#start = { seed: canvas.workflow.files(), steps: [...canvas.steps] };
    this.#seen = canvas.steps.length;
  }

  /** How many calls have been made. */
  get length(): number {
    return this.#entries.length;
  }

  #record<T>(now: () => T, run: Entry["run"]): T {
    const { canvas } = this;
    canvas.settle();
    const before = canvas.steps.slice(this.#seen);
    const warnings: Warning[] = [];
    try {
      using _ = onWarning((warning) => warnings.push(warning));
      const result = noted(canvas, this.#layers, now);
      this.#entries.push({ before, folder: host.cwd(), run });
      this.#seen = canvas.steps.length;
      return result;
    } finally {
      for (const { source, message, level } of warnings) {
        this.#said.add(message);
        warn(source, message, level);
      }
    }
  }

  /** Makes a call. If its result ends a block, that is remembered too. */
  draw<Options, T>(call: (canvas: Canvas, options: Options) => T, options: Options): T {
    const kept = keepOptions(options);
    const at = this.length;
    const result = this.#record(
      () => call(this.canvas, options),
      (canvas, _, made) => call(canvas, kept(made)),
    );
    if (!isDisposable(result)) return result;
    const end = (block: unknown) => (block as Disposable)[Symbol.dispose]();
    return {
      [Symbol.dispose]: () => {
        if (!this.canvas.disposed) this.#record(() => end(result), (_, all) => end(all[at]));
      },
    } as T;
  }

  /** The figure as its calls drew it. */
  firstPass(): Pass {
    return passOf(this.canvas, this.#layers, []);
  }

  /** Makes the first `count` calls again, on a new canvas. */
  replay(count: number, room: Room, shifts: Shifts): Pass {
    using stack = new DisposableStack();
    stack.use(engine().setPendingAside());
    const canvas = stack.use(new Canvas(this.#start));
    canvas.room = room;
    const [layers, results, made, warnings]: [Layer[], unknown[], string[], Warning[]] = //
      [[], [], [], []];
    stack.defer(() => made.forEach(remove));
    stack.use(onWarning((it) => this.#said.has(it.message) || warnings.push(it)));
    for (const [index, { before, folder, run }] of this.#entries.slice(0, count).entries()) {
      canvas.settle();
      for (const step of before) canvas.repeat(step);
      const [xshift, yshift] = shifts.get(index)?.map(inPoints) ?? [];
      results.push(noted(canvas, layers, () => {
        using _ = xshift ? shiftOrigin(canvas, { xshift, yshift }) : undefined;
        return within(folder, () => run(canvas, results, made));
      }));
    }
    return passOf(canvas, layers, warnings);
  }

  /** Gives the user those of a pass's warnings that are new. */
  passOn({ warnings }: Pass): void {
    for (const { source, message, level } of warnings) {
      if (!this.#said.has(message)) warn(source, message, level);
      this.#said.add(message);
    }
  }
}
