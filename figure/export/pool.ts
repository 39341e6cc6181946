/** The warm Ghostscript processes, and the queue of exports that wait for them. */
import { cores } from "../system/host.ts";
import { Semaphore } from "../system/semaphore.ts";
import { Interpreter, type Job, type ProcessSpec } from "./interpreter.ts";

/** A process is renewed after so many jobs, before what it has cached or leaked matters. */
const JOBS_EACH = 1000;

/** Processes with no job, the longest unused first. */
const idle: { key: string; interpreter: Interpreter }[] = [];
/** For each kind of process in use: its semaphore, and how many jobs run or wait. */
const queues = new Map<string, { semaphore: Semaphore; jobs: number }>();
let exports: Semaphore | undefined;
let underWay = 0;

/** How many processes of one kind may run at once. */
export function poolSize(): number {
  return Math.min(cores(), 16);
}

function keyOf({ program, args }: ProcessSpec): string {
  return [program.command, ...args].join("\0");
}

function keepIdle(key: string, interpreter: Interpreter): void {
  idle.push({ key, interpreter });
  if (idle.length > 3 * poolSize() + 4) idle.shift()!.interpreter.end();
}

function takeIdle(key: string): Interpreter | undefined {
  for (let at; (at = idle.findLastIndex((entry) => entry.key === key)) >= 0;) {
    const [{ interpreter }] = idle.splice(at, 1);
    if (interpreter.isUsable()) return interpreter;
    interpreter.end();
  }
}

/** Starts a process of this kind, unless there is one. */
export function prestart(spec: ProcessSpec): void {
  const key = keyOf(spec);
  if (queues.has(key) || idle.some((entry) => entry.key === key)) return;
  keepIdle(key, new Interpreter(spec));
}

async function runOn(key: string, interpreter: Interpreter, job: Job): Promise<string> {
  const log = await interpreter.run(job);
  if (job.endsProcess || interpreter.jobs >= JOBS_EACH) interpreter.end();
  else keepIdle(key, interpreter);
  return log;
}

/** Runs a job on a process of this kind, and gives what it printed. */
export async function runJob(spec: ProcessSpec, job: Job): Promise<string> {
  const key = keyOf(spec);
  const queue = queues.get(key) ?? { semaphore: new Semaphore(poolSize()), jobs: 0 };
  queues.set(key, queue);
  queue.jobs++;
  try {
    return await queue.semaphore.run(async () => {
      const warm = takeIdle(key);
      try {
        if (warm) return await runOn(key, warm, job);
      } catch (error) {
        // It may have been killed while it was idle, through no fault of this job.
        if (!warm?.killed) throw error;
      }
      return await runOn(key, new Interpreter(spec), job);
    });
  } finally {
    if (--queue.jobs === 0) queues.delete(key);
  }
}

/** Runs one export when its turn comes. Only a few at a time hold a page or pixels in memory. */
export function queueExport<T>(task: () => Promise<T>): Promise<T> {
  underWay++;
  return (exports ??= new Semaphore(2 * poolSize())).run(task).finally(() => underWay--);
}

/** Whether every export under way could keep two cores busy. */
export function hasSpareCore(): boolean {
  return 2 * underWay <= poolSize();
}
