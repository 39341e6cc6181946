/** The working side of a figure: what the functions in `draw/` draw on. */
import type { Session } from "../../ffi/session.ts";
import { GMTStateError } from "../system/errors.ts";
import { remove } from "../system/scratch.ts";
import { takeWaiting, templateWith, type Waiting } from "./ambient.ts";
import { checkRoom, execute } from "./execute.ts";
import { Lettering } from "./lettering.ts";
import { type Argument, type Kept, piecesOf } from "./operand.ts";
import { applySetting, type Change, undoEnded } from "./settings.ts";
import { defaultSeed, Workflow } from "./workflow.ts";

/** One thing that was done to a figure. */
export type Step =
  /** A module ran. Each argument is a list of pieces. */
  | { module: string; args: (string | Kept)[][] }
  /** A palette became the current one, as this file of the workflow. */
  | { palette: string; file: string }
  /** Definitions for text. A script may put them all after the page's `%PSL_End_Header` line. */
  | { postscript: string }
  /** Settings went back to earlier values, or to GMT's default where there is none. */
  | { restore: Record<string, string | undefined> };

const forgotten = new FinalizationRegistry(remove);

/** The newest figure, while nothing is drawn on it. */
let blank: Canvas | undefined;

/** A workflow of its own, and the record of what has been done in it. */
export class Canvas implements Disposable {
  /** Everything done so far, in order. */
  readonly steps: Step[] = [];
  readonly #changes: Change[];
  readonly #lettering: Lettering;
  #workflow: Workflow | undefined;

  /** Starts empty, or as a copy of `original` that goes its own way from here. */
  constructor(original?: Canvas) {
    if (original) {
      original.settle();
      this.#workflow = original.workflow.copy();
      this.#changes = [...original.#changes];
      this.#lettering = original.#lettering.copy();
      this.steps = [...original.steps];
    } else {
      const taken = takeWaiting();
      const { seed, changes, palette } = templateWith(taken);
      if (taken && blank) blank.#takeOn(taken);
      this.#workflow = new Workflow(seed);
      this.#changes = [...changes];
      this.#lettering = new Lettering();
      for (const { setting } of changes) this.#note("gmtset", setting.words);
      if (palette !== undefined) this.#takeOn({ settings: [], palette });
      blank = this;
    }
    forgotten.register(this, this.#workflow.folder, this);
  }

  /** The figure's workflow. Throws once the figure is disposed. */
  get workflow(): Workflow {
    if (!this.#workflow) throw new GMTStateError("Cannot use the figure: it has been disposed");
    return this.#workflow;
  }

  /** Whether the figure has been disposed. A scope that ends after that has nothing to do. */
  get disposed(): boolean {
    return !this.#workflow;
  }

  /** Runs a module on the figure. If it fails, the figure is as it was before. */
  run(module: string, args: readonly Argument[]): void {
    this.atomically(() => {
      const lettered = this.#lettering.prepare(this.workflow, module, args);
      const history = () => this.workflow.inForce("gmt.history");
      this.workflow.session((session) => execute(session, module, lettered.args, history), true);
      checkRoom();
      const postscript = lettered.finish();
      if (postscript) this.steps.push({ postscript });
      this.#note(module, lettered.args);
      // Only some modules make their palette the current one themselves.
      for (const piece of args.flatMap(piecesOf)) {
        if (typeof piece !== "string") this.#takeOn({ settings: [], palette: piece.palette });
      }
    });
  }

  /** Runs `action`, which may draw several times. If it throws, the figure is as it was before. */
  atomically<T>(action: () => T): T {
    this.settle();
    const restore = this.workflow.checkpoint();
    const done = this.steps.length;
    try {
      return action();
    } catch (error) {
      restore();
      this.steps.length = done;
      throw error;
    }
  }

  /** Runs `action` in a session that sees the figure's settings, and draws nothing. */
  inquire<T>(action: (session: Session) => T): T {
    this.settle();
    return this.workflow.session(action);
  }

  /** West, east, south and north of the present map, as GMT has worked them out. */
  region(): [number, number, number, number] {
    const history = this.workflow.inForce("gmt.history");
    if (!/^RG?\t/m.test(history)) {
      throw new GMTStateError("Cannot read the figure's region: no map has been drawn yet");
    }
    // GMT_Extract_Region gives the first map's region. A layer that draws nothing, alone in a
    // workflow with this one's history, makes the present map the first. There is no panel in that
    // workflow for a size of `?` to come from, and any size will do.
    using probe = new Workflow(defaultSeed());
    probe.write("gmt.conf", this.workflow.inForce("gmt.conf"));
    probe.write("gmt.history", history.replace(/^J.*/gm, (line) => line.replaceAll("?", "1")));
    probe.session((session) => session.call("basemap", ["-B+n"]), true);
    return probe.session((session) => session.extractRegion());
  }

  /** Brings the figure's settings and current palette up to date. */
  settle(): void {
    for (const { values } of undoEnded(this.workflow, this.#changes)) {
      const earlier = [...values].map(([key, { before }]) => [key, before]);
      this.steps.push({ restore: Object.fromEntries(earlier) });
    }
    const taken = takeWaiting();
    if (taken) this.#takeOn(taken);
    if (blank === this) blank = undefined;
  }

  #takeOn({ settings, palette }: Waiting): void {
    const { workflow } = this;
    for (const setting of settings) {
      this.#changes.push(applySetting(workflow, setting));
      this.#note("gmtset", setting.words);
    }
    if (palette === undefined) return;
    const file = `gmt${workflow.levels()[0]}.cpt`;
    workflow.write(file, palette);
    this.steps.push({ palette, file });
  }

  #note(module: string, args: readonly Argument[]): void {
    if (args.some((arg) => piecesOf(arg).some((it) => typeof it !== "string" && !it.keep))) {
      return; // It only worked something out, for the caller.
    }
    const kept = args.map((argument) =>
      piecesOf(argument).map((piece) => typeof piece === "string" ? piece : piece.keep!())
    );
    this.steps.push({ module, args: kept });
  }

  [Symbol.dispose](): void {
    forgotten.unregister(this);
    this.#workflow?.[Symbol.dispose]();
    this.#workflow = undefined;
    this.steps.length = 0;
    if (blank === this) blank = undefined;
  }
}
