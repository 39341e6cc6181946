/**
 * A plan is a short program, held as data. It is both run and printed, so the script and the
 * picture cannot drift apart, and no name from a file is ever read as code.
 */
import * as gmt from "../../mod.ts";

/** A constant of the plan. */
export class Name {
  constructor(readonly name: string) {}
}

/** A call, such as of `gmt.makecpt` or `fig.plot`. Arguments are JSON with expressions among it. */
export class Call {
  readonly args: unknown[];
  constructor(readonly callee: string, ...args: unknown[]) {
    this.args = args;
  }
}

/** Strings, one after another or each on a line. */
export class Joined {
  constructor(readonly parts: unknown[], readonly by: "" | "\n") {}
}

/** One statement. A string is a comment that opens a paragraph, and comes from no file. */
export type Step =
  | string
  | { figure: true }
  | { define: string; as: unknown }
  | { call: Call; awaited?: boolean };

/** The statements so far. */
export class Plan {
  readonly steps: Step[] = [];

  /** Opens a paragraph, with a comment if there is one. */
  section(comment = ""): void {
    this.steps.push(comment);
  }

  /** Adds a constant. */
  define(name: string, value: unknown): Name {
    this.steps.push({ define: name, as: value });
    return new Name(name);
  }

  /** Adds a call. */
  call(callee: string, ...args: unknown[]): void {
    this.steps.push({ call: new Call(callee, ...args), awaited: callee === "fig.savefig" });
  }

  /** Adds the figure, as `fig`. */
  figure(): void {
    this.steps.push("", { figure: true });
  }
}

type Scope = Record<string, unknown>;

function evaluate(value: unknown, scope: Scope): unknown {
  const each = (values: unknown[]) => values.map((it) => evaluate(it, scope));
  if (value instanceof Name) return scope[value.name];
  if (value instanceof Joined) return each(value.parts).join(value.by);
  if (value instanceof Call) {
    if (value.callee === "new gmt.Palette") return new gmt.Palette(each(value.args)[0] as string);
    const [owner, method] = value.callee.split(".");
    const target = scope[owner] as Record<string, (...args: unknown[]) => unknown>;
    return target[method](...each(value.args));
  }
  if (Array.isArray(value)) return each(value);
  if (typeof value !== "object" || !value) return value;
  const fields = Object.entries(value).filter(([, it]) => it !== undefined);
  return Object.fromEntries(fields.map(([key, it]) => [key, evaluate(it, scope)]));
}

/** Carries out a plan, and gives its constants. */
export async function runPlan({ steps }: Plan): Promise<Scope> {
  using stack = new DisposableStack();
  const scope: Scope = { gmt };
  for (const step of steps) {
    if (typeof step === "string") continue;
    if ("figure" in step) scope.fig = stack.use(new gmt.Figure());
    else if ("define" in step) scope[step.define] = evaluate(step.as, scope);
    else await evaluate(step.call, scope);
  }
  return scope;
}
