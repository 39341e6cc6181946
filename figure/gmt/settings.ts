/** Changes to GMT's settings that can be taken back exactly. */
import { encodeSetting } from "../text/mod.ts";
import { Command } from "./command.ts";
import type { Runner } from "./runner.ts";
import type { Workflow } from "./workflow.ts";

/** One call of `config`. */
export interface Setting {
  /** `KEY=value` for each setting. */
  readonly words: readonly string[];
  /** Whether its block has ended. */
  ended: boolean;
}

/** What a setting did to a workflow's `gmt.conf`: each key's value before and after. */
export interface Change {
  readonly setting: Setting;
  readonly values: ReadonlyMap<string, { before: string | undefined; after: string }>;
}

/** The command that changes some settings, each given as `KEY=value`. */
export function setCommand(words: readonly string[]): Command {
  return new Command("gmtset").input(...words);
}

/** A new setting, and what ends it. */
export function beginSetting(words: readonly string[]): [Setting, Disposable] {
  const setting: Setting = { words: words.map(encodeSetting), ended: false };

  return [setting, { [Symbol.dispose]: () => void (setting.ended = true) }];
}

const LINE = /^(\w+) *= ?(.*)\n/gm;

/** The values in the `gmt.conf` that holds at a workflow's present level. */
export function settingsIn(workflow: Workflow): Map<string, string> {
  const text = workflow.inForce("gmt.conf");
  return new Map(Array.from(text.matchAll(LINE), ([, key, value]) => [key, value]));
}

/** Applies a setting at the workflow's present level. If GMT refuses it, nothing changes. */
export function applySetting(runner: Runner, workflow: Workflow, setting: Setting): Change {
  const before = settingsIn(workflow);
  const restore = workflow.checkpoint();
  try {
    runner.run(setCommand(setting.words), workflow);
  } catch (error) {
    restore();
    throw error;
  }
  const changed = [...settingsIn(workflow)].filter(([key, after]) => before.get(key) !== after);
  const values = new Map(changed.map(([key, after]) => [key, { before: before.get(key), after }]));
  return { setting, values };
}

/** Rewrites each setting in a workflow's files. With no value, it goes back to GMT's default. */
export function editSettings(
  workflow: Workflow,
  edit: (key: string, value: string) => string | undefined,
): void {
  for (const name of workflow.names().filter((it) => it.startsWith("gmt.conf"))) {
    const text = workflow.read(name)!.replace(LINE, (line, key: string, value: string) => {
      const next = edit(key, value);
      return next === value ? line : next === undefined ? "" : `${key} = ${next}\n`;
    });
    workflow.write(name, text);
  }
}

/**
 * Takes back the changes whose blocks have ended, removes them from the list and returns them.
 * It edits the files: setting the old value again would keep parts of the new, such as dashes.
 */
export function undoEnded(workflow: Workflow, changes: Change[]): Change[] {
  const ended = changes.filter(({ setting }) => setting.ended).reverse();
  if (!ended.length) return ended;
  for (const { values } of ended) {
    editSettings(workflow, (key, value) => {
      const change = values.get(key);
      return change?.after === value ? change.before : value;
    });
  }
  for (const change of ended) changes.splice(changes.indexOf(change), 1);
  return ended;
}
