/** The working side of a figure: what the functions in `draw/` draw on. */
import { GMTStateError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import { remove } from "../system/scratch.ts";
import { Command } from "./command.ts";
import { engine, type Pending } from "./engine.ts";
import { FigureSettings } from "./figure_settings.ts";
import { type Limits, regionOf } from "./flags/region.ts";
import type { SharedFlags } from "./flags/shared.ts";
import { noteColors } from "./last_colors.ts";
import { Lettering } from "./lettering/lettering.ts";
import { noteSize } from "./level.ts";
import { MapState } from "./map_state.ts";
import { lowerTitle } from "./map_title.ts";
import { watchPanelLegend } from "./panel_legends.ts";
import { checkLimits } from "./quirks/limits/mod.ts";
import { explained, mended } from "./quirks/mod.ts";
import type { Room } from "./room.ts";
import { beginSetting } from "./settings.ts";
import { type Step, stepsFor } from "./steps.ts";
import type { Seed, Workflow } from "./workflow.ts";

export type { Step };

/** A figure with nothing drawn on it: its files, and the steps that made them. */
export interface Start {
  seed: Seed;
  steps: readonly Step[];
}

/** Removes the folder of a figure that was never disposed, once it is collected. */
const undisposed = new FinalizationRegistry(remove);

/** A workflow of its own, with its settings and the record of what has been done in it. */
export class Canvas implements Disposable {
  /** Everything done so far, in order. */
  readonly steps: Step[] = [];
  /** A mark for each clip that is open, the outermost first. */
  readonly openClips: symbol[] = [];
  /** The calls, each with its style, that have drawn rows on the map or been warned of. */
  readonly seenRows: Set<string> = new Set();
  /** A mark for the inset that is open. */
  openInset?: symbol;
  /** The last graph with words on its axes: its region, and each word's place along x and y. */
  categoryAxes?: { region: string; places: (Map<string, number> | undefined)[] };
  /** The sizes for maps and panels, in a figure that has a width. */
  room?: Room;
  readonly #engine = engine();
  readonly #settings: FigureSettings;
  readonly #lettering: Lettering;
  #workflow: Workflow | undefined;
  /** Where in the PostScript the last command began. */
  #lastLayerAt = 0;

  /** Starts empty, or as a copy of `original` that goes its own way from here. */
  constructor(original?: Canvas | Start) {
    if (original && "seed" in original) {
      this.#workflow = this.#engine.workflow(original.seed);
      this.#lettering = new Lettering();
      this.steps = [...original.steps];
      this.#settings = new FigureSettings(this.#workflow, this.steps, []);
    } else if (original) {
      original.settle();
      this.#workflow = this.#engine.workflow(original.workflow);
      this.#lettering = original.#lettering.copy();
      this.steps = [...original.steps];
      const { changes } = original.#settings;
      this.#settings = new FigureSettings(this.#workflow, this.steps, [...changes]);
    } else {
      const { seed, changes, palette } = this.#engine.nextTemplate();
      this.#workflow = this.#engine.workflow(seed);
      this.#settings = new FigureSettings(this.#workflow, this.steps, [...changes]);
      this.#lettering = new Lettering();
      for (const { setting } of changes) this.#settings.record(setting);
      this.takeOn({ settings: [], palette });
      this.#engine.blankFigure = this;
    }
    undisposed.register(this, this.#workflow.folder, this);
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

  /** The map that a command with these flags will draw on; with none, the present one. */
  map(flags: SharedFlags = {}): MapState {
    return new MapState(this.#engine, this.workflow, flags);
  }

  /** The limits of the axes that the last command drew on, as it noted them in the PostScript. */
  drawnLimits(): Limits | undefined {
    using page = fs.open(this.workflow.page);
    const start = new TextDecoder("latin1").decode(page.readAt(this.#lastLayerAt, 65_536));
    return /^%@PROJ: \S+((?: \S+){4})/m.exec(start)?.[1].trim().split(" ").map(Number) as
      | Limits
      | undefined;
  }

  /** Gives a command's map the room on the page, if it has `?` for a size and is in no panel or inset. */
  fillSize(command: Command): Command {
    const { projection, module } = command;
    if (!this.room || !projection?.text.includes("?") || /^(subplot|inset)$/.test(module)) {
      return command;
    }
    if (this.workflow.levels().length === 1) command.projection = this.room.sized(projection);
    return command;
  }

  /** Text as GMT got it, with the letters of other scripts in place of their codes. */
  decoded(text: string): string {
    return this.#lettering.decoded(text);
  }

  /** The text of the figure's current palette, if it has one. */
  currentPalette(): string | undefined {
    this.settle();
    return this.workflow.currentPalette();
  }

  /**
   * Runs a command on the figure. If it fails, the figure is as it was before. `dropped` warnings are
   * not passed on.
   */
  run(given: Command, dropped?: RegExp): void {
    const { panel, module } = given;
    this.settle();
    const unused = this.#settings.unused;
    const isCarried = (unused.settings.length > 0 || unused.palette !== undefined) &&
      !given.isVerbatim;
    if (isCarried && panel !== undefined) {
      // The panel is chosen first, so that what was set for this call holds there.
      return this.atomically(() => {
        this.run(new Command("subplot").input("set", ...panel ? [panel] : []));
        this.run(given.copy().drop("panel"), dropped);
      });
    }
    const before = isCarried && module === "subplot" ? this.workflow.levels() : [];
    this.#run(given, dropped);
    this.#settings.unused = { settings: [] };
    // GMT would leave them behind in the last panel, in which nothing used them.
    const [now] = before.length > 2 ? this.workflow.levels() : [];
    if (now !== undefined && now !== before[0]) {
      this.#settings.takeFromUser({
        ...unused,
        settings: unused.settings.filter(({ ended }) => !ended),
      });
    }
  }

  #run(given: Command, dropped?: RegExp): void {
    this.atomically(() => {
      checkLimits(given, this.workflow, this.map(given));
      const command = mended(this.fillSize(given), (it) => this.map(it));
      if (this.room && !command.isVerbatim) lowerTitle(command, this.map(command), this.workflow);
      const { module } = command;
      this.#fitInset(command);
      const histories = command.keepsHistory ? this.#histories() : undefined;
      const noteLegend = watchPanelLegend(this, command);
      this.#lastLayerAt = statOf(this.workflow.page)?.size ?? 0;
      const { args, finish } = this.#lettering.prepare(
        this.workflow,
        module,
        command.toArguments(),
      );
      try {
        this.#engine.run(command, this.workflow, {
          args,
          map: () => this.map(command),
          warnings: dropped && [{ pattern: dropped }],
        });
      } catch (error) {
        throw explained(module, error);
      }
      const postscript = finish();
      if (postscript) this.steps.push({ postscript });
      this.steps.push(...stepsFor(command, args));
      noteLegend(this.#lastLayerAt);
      for (const name of histories ? this.#histories().keys() : []) {
        this.changeFile(name, histories!.get(name));
      }
      this.#afterDrawing(command);
      // Only some modules make their palette the current one themselves.
      for (const { palette } of command.operands()) this.takeOn({ settings: [], palette });
      if (command.colorsBy) noteColors(this.workflow, command.colorsBy);
    });
  }

  /** The text of the history at each level, by its file's name. */
  #histories(): Map<string, string | undefined> {
    const names = this.workflow.names().filter((name) => name.startsWith("gmt.history"));
    return new Map(names.map((name) => [name, this.workflow.read(name)]));
  }

  /** Has a layer that draws nothing name the projection. Quirk: insetInPanelIsNotFitted */
  #fitInset(command: Command): void {
    const { projection, region } = command;
    if (command.isVerbatim || command.has("-T") && command.module === "plot") return;
    if (!projection?.text.includes("?") || !this.openInset || this.workflow.levels().length < 3) {
      return;
    }
    const blank = new Command("plot", {
      projection,
      region: region?.limits ? region : regionOf([0, 1, 0, 1]),
    });
    const history = this.workflow.read("gmt.history.inset") ?? "";
    this.run(blank.set("-T"));
    // That layer's region was only a stand-in.
    const earlier = /^R\t.*\n/m.exec(history)?.[0] ?? "";
    this.changeFile(
      "gmt.history.inset",
      this.workflow.read("gmt.history.inset")?.replace(/^R\t.*\n/m, () => earlier),
    );
    command.drop("projection");
  }

  #afterDrawing(command: Command): void {
    const levels = this.workflow.levels();
    if (levels.length === 1) return;
    noteSize(this.workflow, levels[0], command);
    // Quirk: insetIsCentredOnce
    if (levels[0] === ".inset" && levels.length > 2) this.changeFile("gmt.inset+.0", undefined);
  }

  /** Rewrites or removes one of the files in which GMT keeps the figure's state. */
  changeFile(file: string, text: string | undefined): void {
    if (this.workflow.read(file) === text) return;
    if (text === undefined) this.workflow.remove(file);
    else this.workflow.write(file, text);
    this.steps.push({ file, text });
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

  /** Runs `action` to learn something, and then puts the figure back as it was. */
  tentatively<T>(action: () => T): T {
    this.settle();
    const [restore, done] = [this.workflow.checkpoint(), this.steps.length];
    try {
      return action();
    } finally {
      restore();
      this.steps.length = done;
    }
  }

  /** Changes settings for this figure alone, until the result is disposed. */
  changeSettings(words: readonly string[]): Disposable {
    const [setting, end] = beginSetting(words);
    this.settle();
    this.#settings.takeFromUser({ settings: [setting] });
    return end;
  }

  /** Brings the figure's settings and current palette up to date. */
  settle(): void {
    this.workflow.checkIsThere();
    this.#settings.undoEnded();
    this.#settings.takeFromUser(this.#engine.takePending());
    if (this.#engine.blankFigure === this) this.#engine.blankFigure = undefined;
  }

  /** Applies some settings, and makes a palette the current one. */
  takeOn(pending: Pending): void {
    this.#settings.takeOn(pending);
  }

  /** Makes a change of settings or of the palette that another figure has recorded. */
  repeat(step: Step): void {
    this.#settings.repeat(step);
  }

  [Symbol.dispose](): void {
    undisposed.unregister(this);
    this.#workflow?.[Symbol.dispose]();
    this.#workflow = undefined;
    this.steps.length = 0;
    if (this.#engine.blankFigure === this) this.#engine.blankFigure = undefined;
  }
}
