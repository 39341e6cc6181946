/**
 * Decides which figures a `config` or a `makecpt` is for, since neither names one.
 *
 * Each waits for what comes next. If that is `new Figure()`, it holds for every figure made from
 * then on. If it is a drawing call, it holds for that figure alone.
 */
import { applySetting, type Change, type Setting, undoEnded } from "./settings.ts";
import { defaultSeed, type Seed, Workflow } from "./workflow.ts";

/** Settings and a current palette that a figure has yet to take on. */
export interface Waiting {
  settings: Setting[];
  palette?: string;
}

/** What every new figure starts from. */
export interface Template {
  seed: Seed;
  changes: Change[];
  palette?: string;
}

let waiting: Waiting = { settings: [] };
let template: Template | undefined;

/** Holds a setting for the next figure. */
export function offerSetting(setting: Setting): void {
  waiting.settings = [...waiting.settings.filter(({ ended }) => !ended), setting];
}

/** Holds the text of a palette, to become the next figure's current one. */
export function offerPalette(text: string): void {
  waiting.palette = text;
}

/** Hands over what is waiting, if anything is. */
export function takeWaiting(): Waiting | undefined {
  if (!waiting.settings.length && waiting.palette === undefined) return undefined;
  const taken = { ...waiting, settings: waiting.settings.filter(({ ended }) => !ended) };
  waiting = { settings: [] };
  return taken;
}

/** The template for a new figure, after taking `taken` into it. */
export function templateWith(taken: Waiting | undefined): Template {
  template ??= { seed: defaultSeed(), changes: [] };
  const { changes } = template;
  if (taken?.settings.length || changes.some(({ setting }) => setting.ended)) {
    using workflow = new Workflow(template.seed);
    undoEnded(workflow, changes);
    for (const setting of taken?.settings ?? []) {
      const change = applySetting(workflow, setting);
      if (change.values.size) changes.push(change);
    }
    template.seed = workflow.files();
  }
  template.palette = taken?.palette ?? template.palette;
  return template;
}
