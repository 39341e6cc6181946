/** All that gmtts remembers of GMT between calls, apart from what each figure holds. */
import { library } from "../../ffi/library.ts";
import { GMTModuleError } from "../system/errors.ts";
import { atExit, restoreScratch } from "../system/scratch.ts";
import { Command } from "./command.ts";
import { checkLimits } from "./quirks/limits/mod.ts";
import { mended, quirksOf } from "./quirks/mod.ts";
import { reusesSession } from "./quirks/sessions.ts";
import { Runner } from "./runner.ts";
import {
  applySetting,
  beginSetting,
  type Change,
  setCommand,
  type Setting,
  undoEnded,
} from "./settings.ts";
import { type Seed, Workflow } from "./workflow.ts";

/** Level 4, the default, reads some modern options in their old sense. */
export const COMPATIBILITY = "GMT_COMPATIBILITY=6";

/** Settings and a current palette that no figure has taken on yet. */
export interface Pending {
  settings: Setting[];
  palette?: string;
}

/** What every new figure starts from. */
interface Template {
  seed: Seed;
  changes: Change[];
  palette?: string;
}

/**
 * Runs the data functions, and hands out workflows to figures.
 *
 * `gmt.config` and `makecpt` name no figure, so each is pending until something comes next. If that
 * is `new Figure()`, it holds for every figure made from then on. If it is a drawing call, it holds
 * for that figure alone.
 */
export class Engine extends Runner {
  /** The newest figure, while nothing is drawn on it. What the next new figure takes, it gets too. */
  blankFigure?: { takeOn(pending: Pending): void };
  #pending: Pending = { settings: [] };
  #template?: Template;
  #seed?: Seed;
  #workflows = 0;
  #dataWorkflow?: Workflow;
  readonly #dataChanges: Change[] = [];
  #hasThreads?: boolean;

  /** A new workflow: a copy of `source`, by default of what `gmt begin` leaves. */
  workflow(source: Seed | Workflow = this.#defaultSeed()): Workflow {
    return new Workflow(this.#nextName(), source);
  }

  /** A workflow that `gmt begin` makes. It takes in the user's own `gmt.conf` unless it is `clean`. */
  begin(clean = false): Workflow {
    library();
    const workflow = new Workflow(this.#nextName());
    this.run(new Command("begin").input("gmtts", ...clean ? ["-C"] : []), workflow);
    this.run(setCommand([COMPATIBILITY]), workflow);
    return workflow;
  }

  #nextName(): string {
    restoreScratch();
    return `w${(this.#workflows++).toString(36)}`;
  }

  #defaultSeed(): Seed {
    if (this.#seed) return this.#seed;
    using workflow = this.begin();
    return this.#seed = workflow.files();
  }

  /** The workflow of the data functions, with ended settings taken back. */
  get dataWorkflow(): Workflow {
    if (!this.#dataWorkflow) {
      this.#dataWorkflow = this.workflow();
      atExit(() => this.libgmt[Symbol.dispose]());
    } else if (!this.#dataWorkflow.has(this.#defaultSeed().keys())) {
      // A cleaner of temporary files has been here.
      this.libgmt.dropSession();
      const workflow = this.#dataWorkflow = this.workflow();
      const settings = this.#dataChanges.splice(0).map(({ setting }) => setting);
      this.#dataChanges.push(...settings.map((it) => applySetting(this, workflow, it)));
    }
    if (undoEnded(this.#dataWorkflow, this.#dataChanges).length) this.libgmt.dropSession();
    return this.#dataWorkflow;
  }

  /** Runs a module that draws nothing. It sees every setting in force, and no figure's history. */
  compute(given: Command): void {
    checkLimits(given, this.dataWorkflow);
    const command = mended(given);
    const warnings = quirksOf(command.module).flatMap(({ warning }) => warning ?? []);
    this.run(command, this.dataWorkflow, { reusesSession: reusesSession(command), warnings });
  }

  /** Runs a module in classic mode, where it takes no notice of `config`. */
  runClassic(command: Command): void {
    this.run(command, new Workflow("classic"));
  }

  /** Whether GMT was built with threads. One without, such as Debian's, refuses `-x`. */
  get hasThreads(): boolean {
    try {
      if (this.#hasThreads === undefined) this.runClassic(new Command("grdsample").set("-x", "1"));
    } catch (error) {
      if (!(error instanceof GMTModuleError)) throw error;
      // With no grid it fails either way, but only without threads does it mention the option.
      this.#hasThreads = !error.messages.some((it) => /^Unrecognized option -x/.test(it));
    }
    return this.#hasThreads ??= true;
  }

  /** Changes settings for the data functions at once, and for the next figure. */
  changeSettings(words: readonly string[]): Disposable {
    const [setting, end] = beginSetting(words);
    const change = applySetting(this, this.dataWorkflow, setting);
    if (change.values.size) this.#dataChanges.push(change);
    this.libgmt.dropSession();
    this.#pending.settings = [...this.#pending.settings.filter(({ ended }) => !ended), setting];
    return end;
  }

  /** Holds the text of a palette, to become the next figure's current one. */
  offerPalette(text: string): void {
    this.#pending.palette = text;
  }

  /** Hands over what is pending. */
  takePending(): Pending {
    const { settings, palette } = this.#pending;
    this.#pending = { settings: [] };
    return { settings: settings.filter(({ ended }) => !ended), palette };
  }

  /** Keeps what is pending from every figure, until the result is disposed. */
  setPendingAside(): Disposable {
    const held = this.#pending;
    this.#pending = { settings: [] };
    return { [Symbol.dispose]: () => void (this.#pending = held) };
  }

  /** The template for a new figure, with what is pending taken into it. */
  nextTemplate(): Template {
    const pending = this.takePending();
    const template = this.#template ??= { seed: this.#defaultSeed(), changes: [] };
    const { changes } = template;
    if (pending.settings.length || changes.some(({ setting }) => setting.ended)) {
      using workflow = this.workflow(template.seed);
      undoEnded(workflow, changes);
      const made = pending.settings.map((setting) => applySetting(this, workflow, setting));
      changes.push(...made.filter(({ values }) => values.size));
      template.seed = workflow.files();
    }
    template.palette = pending.palette ?? template.palette;
    this.blankFigure?.takeOn(pending);
    return template;
  }
}

let instance: Engine | undefined;

/** This thread's engine. */
export function engine(): Engine {
  return instance ??= new Engine();
}

/** Runs a module that reads and writes data. */
export function compute(command: Command): void {
  engine().compute(command);
}
