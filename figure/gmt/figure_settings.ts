/** The settings and the current palette of one figure. */
import { engine, type Pending } from "./engine.ts";
import { forgetColors } from "./last_colors.ts";
import {
  applySetting,
  type Change,
  editSettings,
  setCommand,
  type Setting,
  undoEnded,
} from "./settings.ts";
import { type Step, stepsFor } from "./steps.ts";
import type { Workflow } from "./workflow.ts";

/** Changes them in a workflow, and records each change in `steps`. */
export class FigureSettings {
  /** What the user has given the present panel since it was last drawn in. */
  unused: Pending = { settings: [] };

  /** `changes` are those that the workflow has already, and that may yet end. */
  constructor(
    private readonly workflow: Workflow,
    private readonly steps: Step[],
    readonly changes: Change[],
  ) {}

  /** Records a setting that the workflow has. */
  record({ words }: Setting): void {
    const command = setCommand(words);
    this.steps.push(...stepsFor(command, command.toArguments()));
  }

  /** Applies some settings, and makes a palette the current one. */
  takeOn({ settings, palette }: Pending): void {
    const { workflow } = this;
    for (const setting of settings) {
      this.changes.push(applySetting(engine(), workflow, setting));
      this.record(setting);
    }
    if (palette === undefined) return;
    const file = `gmt${workflow.levels()[0]}.cpt`;
    workflow.write(file, palette);
    forgetColors(workflow);
    this.steps.push({ palette, file });
  }

  /** The same for what the user gave, which may be meant for the next panel. */
  takeFromUser(pending: Pending): void {
    const { settings, palette } = pending;
    if (!settings.length && palette === undefined) return;
    this.takeOn(pending);
    if (!this.workflow.levels()[0].includes("panel")) return;
    this.unused = {
      settings: [...this.unused.settings, ...settings],
      palette: palette ?? this.unused.palette,
    };
  }

  /** Takes back the settings whose blocks have ended. */
  undoEnded(): void {
    for (const { values } of undoEnded(this.workflow, this.changes)) {
      const earlier = [...values].map(([key, { before }]) => [key, before]);
      this.steps.push({ restore: Object.fromEntries(earlier) });
    }
  }

  /** Makes a change that another figure has recorded. */
  repeat(step: Step): void {
    if ("palette" in step) return this.takeFromUser({ settings: [], palette: step.palette });
    if ("module" in step) {
      const words = step.args.map((pieces) => pieces.join(""));
      return this.takeFromUser({ settings: [{ words, ended: false }] });
    }
    if (!("restore" in step)) return;
    editSettings(this.workflow, (key, value) => key in step.restore ? step.restore[key] : value);
    this.unused.settings = [];
    this.steps.push(step);
  }
}
