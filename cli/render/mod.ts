/** The work of `gmtts render`. */
import { GMTRecipeError, type Warning } from "../../mod.ts";
import {
  type BatchOptions,
  type Job,
  planBatch,
  shortPath,
  Workers,
} from "../../figure/catalogue/batch_internals.ts";
import { removeDrafts, statOf } from "../../figure/system/files.ts";
import { STATUS } from "../command.ts";
import { print, report, say, warning } from "../output.ts";
import { duration, Progress } from "./progress.ts";

/** The options of `gmtts render`. */
export interface RenderFlags extends BatchOptions {
  jobs?: number;
  timeout?: number;
  skipExisting?: boolean;
  dryRun?: boolean;
  quiet?: boolean;
  schema?: boolean;
}

/** In seconds. A batch that is left to itself must come to an end. */
const TIMEOUT = 600;

/** A file appears whole or not at all, so one that is there is finished. */
function isDone({ outputs }: Job): boolean {
  return outputs.every(({ path }) => {
    const info = statOf(path);
    return info?.isFile && info.size > 0;
  });
}

function printOutputs({ outputs }: Job): void {
  for (const { path } of outputs) print(shortPath(path));
}

/** Renders jobs, reports each that fails, and returns how many did. */
async function renderAll(jobs: readonly Job[], flags: RenderFlags): Promise<number> {
  const workers = new Workers({ jobs: flags.jobs, timeout: flags.timeout ?? TIMEOUT });
  using progress = new Progress(jobs.length, !flags.quiet);
  const lists = !flags.quiet && !(progress.shown && Deno.stdout.isTerminal());
  // What is no recipe's fault, such as a missing libgmt, would fail every one of them.
  const fatal = new AbortController();
  const { signal } = fatal;
  let [next, failed] = [0, 0];

  async function renderOne(job: Job): Promise<void> {
    const onWarning = ({ source, message, level }: Warning) =>
      progress.above(() =>
        (level === "warning" ? warning : say)(`${job.name}: ${source}: ${message}`)
      );
    try {
      await workers.run(job, { signal, onWarning });
      progress.advance(false);
      if (lists) printOutputs(job);
    } catch (error) {
      if (!(error instanceof GMTRecipeError)) return fatal.abort(error);
      failed++;
      progress.advance(true);
      progress.above(() => report(error));
    }
  }

  await Promise.all(Array.from({ length: workers.width }, async () => {
    while (next < jobs.length && !signal.aborted) await renderOne(jobs[next++]);
  }));
  await workers.close();
  signal.throwIfAborted();
  return failed;
}

/** Renders the recipes, and returns the exit status. */
export async function renderBatch(recipes: readonly string[], flags: RenderFlags): Promise<number> {
  const start = performance.now();
  const entries = await planBatch(recipes, flags);
  if (flags.each && !entries.length && !flags.shard) {
    warning(`${JSON.stringify(flags.each)} has no rows, so there is nothing to render`);
  }
  const invalid = entries.filter((entry) => entry instanceof GMTRecipeError);
  for (const error of new Set(invalid)) report(error);
  const sound = entries.filter((entry): entry is Job => !(entry instanceof GMTRecipeError));
  const jobs = flags.skipExisting ? sound.filter((job) => !isDone(job)) : sound;
  if (flags.dryRun) {
    jobs.forEach(printOutputs);
    return invalid.length ? STATUS.failed : STATUS.ok;
  }
  removeDrafts(
    sound.flatMap(({ outputs, written }) => [...outputs.map(({ path }) => path), ...written]),
  );
  const lost = await renderAll(jobs, flags);
  const [failed, skipped] = [lost + invalid.length, sound.length - jobs.length];
  if (!flags.quiet && (entries.length > 1 || skipped)) {
    say(
      `Rendered ${jobs.length - lost} of ${entries.length} in ` +
        duration((performance.now() - start) / 1000) +
        (skipped ? `, skipped ${skipped}` : "") + (failed ? `, ${failed} failed` : ""),
    );
  }
  return failed ? STATUS.failed : STATUS.ok;
}
