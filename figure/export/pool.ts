/** The warm Ghostscript processes, and the queue of exports that wait for them. */
import { Interpreter, type Job, type Kind } from "./interpreter.ts";

/** A process is renewed after so many jobs, before what it has cached or leaked matters. */
const JOBS_EACH = 1000;

/** Lets a number of tasks run at once, and the rest in the order in which they came. */
class Gate {
  #free: number;
  readonly #waiting: (() => void)[] = [];

  constructor(width: number) {
    this.#free = width;
  }

  async pass<T>(task: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resume) => this.#waiting.push(resume));
    try {
      return await task();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }
}

/** Processes with no job, the longest unused first. */
let idle: { key: string; interpreter: Interpreter }[] = [];
/** For each kind of process in use: its gate, and how many jobs are at it or past it. */
const lanes = new Map<string, { gate: Gate; jobs: number }>();
let exports: Gate | undefined;
let underWay = 0;

/** How many processes of one kind may run at once. */
export function poolSize(): number {
  return Math.min(navigator.hardwareConcurrency || 1, 16);
}

function keyOf({ program, args }: Kind): string {
  return [program.command, ...args].join("\0");
}

function rest(key: string, interpreter: Interpreter): void {
  idle.push({ key, interpreter });
  if (idle.length > 3 * poolSize() + 4) idle.shift()!.interpreter.end();
}

function takeIdle(key: string): Interpreter | undefined {
  for (const { interpreter } of idle) if (interpreter.ended) interpreter.end();
  idle = idle.filter(({ interpreter }) => !interpreter.ended);
  const index = idle.findLastIndex((entry) => entry.key === key);
  return index < 0 ? undefined : idle.splice(index, 1)[0].interpreter;
}

/** Starts a process of this kind, unless there is one. */
export function prestart(kind: Kind): void {
  const key = keyOf(kind);
  if (lanes.has(key) || idle.some((entry) => entry.key === key)) return;
  rest(key, new Interpreter(kind));
}

async function runOn(key: string, interpreter: Interpreter, job: Job): Promise<string> {
  const log = await interpreter.run(job);
  if (job.taints || interpreter.jobs >= JOBS_EACH) interpreter.end();
  else rest(key, interpreter);
  return log;
}

/** Runs a job on a process of this kind, and gives what it printed. */
export async function runJob(kind: Kind, job: Job): Promise<string> {
  const key = keyOf(kind);
  const lane = lanes.get(key) ?? { gate: new Gate(poolSize()), jobs: 0 };
  lanes.set(key, lane);
  lane.jobs++;
  try {
    return await lane.gate.pass(async () => {
      const warm = takeIdle(key);
      try {
        if (warm) return await runOn(key, warm, job);
      } catch (error) {
        // It may have been killed while it was idle, through no fault of this job.
        if (!warm?.killed) throw error;
      }
      return await runOn(key, new Interpreter(kind), job);
    });
  } finally {
    if (--lane.jobs === 0) lanes.delete(key);
  }
}

/** Runs one export when its turn comes. Only a few at a time hold a page or pixels in memory. */
export function inTurn<T>(task: () => Promise<T>): Promise<T> {
  underWay++;
  return (exports ??= new Gate(2 * poolSize())).pass(task).finally(() => underWay--);
}

/** Whether every export under way could keep two cores busy. */
export function hasSpareCore(): boolean {
  return 2 * underWay <= poolSize();
}
