/** Runs the modules that draw nothing. They see every setting in force, and no figure's history. */
import type { Session } from "../../ffi/session.ts";
import { atExit } from "../system/scratch.ts";
import { encodeSetting } from "../text/mod.ts";
import { offerSetting } from "./ambient.ts";
import { execute, inTurn } from "./execute.ts";
import type { Argument } from "./operand.ts";
import { sharesSession } from "./routes.ts";
import { applySetting, type Change, type Setting, undoEnded } from "./settings.ts";
import { defaultSeed, Workflow } from "./workflow.ts";

let workflow: Workflow | undefined;
let shared: Session | undefined;
let busy = false;
const changes: Change[] = [];

function dropShared(): void {
  if (shared) inTurn(() => shared![Symbol.dispose]());
  shared = undefined;
}

/** The workflow of the data functions, with ended settings taken back. */
export function computeWorkflow(): Workflow {
  if (!workflow) {
    workflow = new Workflow(defaultSeed());
    atExit(dropShared);
  }
  if (changes.length && undoEnded(workflow, changes).length) dropShared();
  return workflow;
}

/** Runs a module that reads and writes data. */
export function compute(module: string, args: readonly Argument[]): void {
  const place = computeWorkflow();
  // A warning handler may call back into gmtts while the shared session is in use.
  if (busy || !sharesSession(module, args)) return place.run(module, args);
  inTurn(() => {
    busy = true;
    try {
      execute(shared ??= place.open(), module, args);
      shared?.release();
    } catch (error) {
      dropShared();
      throw error;
    } finally {
      busy = false;
    }
  });
}

/** Runs a module in classic mode, where it takes no notice of `config`. */
export function runClassic(module: string, args: readonly Argument[]): void {
  new Workflow().run(module, args);
}

/** Changes settings for the data functions at once, and for the next figure. */
export function changeSettings(words: readonly string[]): Disposable {
  const setting: Setting = { words: words.map(encodeSetting), ended: false };
  const change = applySetting(computeWorkflow(), setting);
  if (change.values.size) changes.push(change);
  if (!busy) dropShared();
  offerSetting(setting);
  return {
    [Symbol.dispose]() {
      setting.ended = true;
    },
  };
}
