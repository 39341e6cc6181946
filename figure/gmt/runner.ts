/** Runs one command: stages its data, hands libgmt the job, and passes on what comes back. */
import type { SessionOptions } from "../../ffi/session.ts";
import { show } from "../system/describe.ts";
import { GMTModuleError, GMTOptionError } from "../system/errors.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Command } from "./command.ts";
import { geographyFor } from "./geography/use.ts";
import { Home } from "./home.ts";
import { InProcess } from "./in_process.ts";
import { checkTexts } from "./lettering/check_texts.ts";
import {
  type Answers,
  type Job,
  type JobResult,
  type Libgmt,
  PLACEHOLDERS,
  type Questions,
} from "./libgmt.ts";
import { inUsersTerms, type KnownWarning, passOn } from "./messages.ts";
import { type Argument, joinPieces, type Operand, type Stage } from "./operands/operand.ts";
import { RunStage } from "./stage.ts";
import { checkRoom, mayBeCutShort } from "./work_files.ts";
import type { Workflow } from "./workflow.ts";

/** How a command is run. */
export interface RunOptions {
  /** Its arguments, where their text has been encoded for drawing. */
  args?: readonly Argument[];
  /** For a command that draws, and so uses GMT's history: the map that it will draw on. */
  map?: Stage["map"];
  /** Whether it may run in a session that others have used and will use. */
  reusesSession?: boolean;
  warnings?: readonly KnownWarning[];
}

/**
 * GMT copies its arguments into files of lines, PostScript comments among them, where a character
 * that ends a line would let the rest run as code. None has a use in an argument.
 */
function refuseControls(module: string, text: string): void {
  const found = /\p{Cc}/u.exec(text)?.[0];
  if (found === undefined) return;
  throw new GMTOptionError(
    `Cannot run ${module}: got the control character ${JSON.stringify(found)} in ${show(text)}`,
  );
}

/** The way from a command to libgmt. */
export class Runner {
  libgmt: Libgmt = new InProcess();
  readonly home: Home = new Home();
  /** Sees each command with its final arguments, and may throw to stop it. Recipes set this. */
  beforeRun?: (command: Command, args: readonly Argument[], workflow: Workflow) => void;

  #session({ name }: Workflow, history = false): SessionOptions {
    const workflow = { folder: scratchFolder(), name };
    return { workflow, environment: this.home.environment(), history };
  }

  #runIn(workflow: Workflow, job: Job): JobResult {
    workflow.forget();
    return this.libgmt.run(job);
  }

  /** Asks a session that works in `workflow`, and runs no module. */
  ask(workflow: Workflow, questions: Questions): Answers {
    return this.#runIn(workflow, { session: this.#session(workflow), questions });
  }

  /** Runs a command in `workflow`, and has its outputs collect their results. */
  run(command: Command, workflow: Workflow, options: RunOptions = {}): void {
    const { module, environment, writesColorList } = command;
    const { args: given = command.toArguments(), map, reusesSession } = options;
    this.beforeRun?.(command, given, workflow);
    if (map || module === "gmtset") checkTexts(workflow, module, given);
    using stage = new RunStage(command.copy(), map);
    const names = new Map<Operand, string>();
    const staged = (operand: Operand) => names.set(operand, operand.stage(stage)).get(operand)!;
    const args = given.map((argument) => joinPieces(argument, staged));
    const added = stage.required.toArguments().map((argument) => joinPieces(argument));
    for (const argument of args) refuseControls(module, argument.replace(PLACEHOLDERS, ""));
    const { virtualFiles, questions } = stage;
    // A kept session would hold on to the folders after they are gone.
    const geography = reusesSession ? undefined : geographyFor(module, args, workflow, !!map);
    const result = stage.result = this.#runIn(workflow, {
      session: this.#session(workflow, !!map),
      args: [...args, ...added],
      defaults: geography?.defaults,
      ...{ module, reusesSession, environment, writesColorList, virtualFiles, questions },
    });
    const known = [...options.warnings ?? [], ...stage.dropped];
    passOn(command, result.warnings, known, !!result.failure);
    if (result.failure || map || stage.paths.some(mayBeCutShort)) checkRoom();
    if (result.failure) {
      const withLabels = (text: string) =>
        [...names].reduce((said, [{ label }, name]) => {
          const ours = name.replace(PLACEHOLDERS, (_, i) => result.names[i]);
          return ours ? said.split(ours).join(label) : said;
        }, text);
      const words = [module, ...given.map((argument) => joinPieces(argument)), ...added];
      const { status, messages } = result.failure;
      throw new GMTModuleError(
        words,
        status,
        messages.map((it) => inUsersTerms(command, withLabels(it))),
      );
    }
    geography?.copyMissing();
    for (const operand of names.keys()) operand.collect?.();
  }
}
