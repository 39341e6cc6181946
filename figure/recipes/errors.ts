import { GMTError } from "../system/errors.ts";

/**
 * Why a recipe gave no figure: it is `"invalid"`, a step or a save `"failed"`, it ran past the
 * `"timeout"`, or its worker process met a `"crash"`.
 */
export type RecipeFault = "invalid" | "failed" | "timeout" | "crash";

/** A recipe cannot be rendered. If a call threw, `cause` is its error. */
export class GMTRecipeError extends GMTError {
  /** The recipe's name: its path, or the `name` that it was given. */
  readonly recipe: string;
  /** Where it went wrong, such as `step 2.1 (coast)`. It is empty if that was in no one place. */
  readonly step: string;
  /** What kind of failure it was. */
  readonly fault: RecipeFault;
  /**
   * The message without the names of the recipe and the step. If the recipe was given `values`, this
   * quotes nothing from a file, and is what to tell a client.
   */
  readonly reason: string;

  /** Describes a failure at `step` of `recipe`. The message has `detail` in place of `reason`. */
  constructor(
    recipe: string,
    step: string,
    fault: RecipeFault,
    reason: string,
    cause?: unknown,
    detail: string = reason,
  ) {
    const message = `Cannot render ${recipe}: ${step && `${step}: `}${detail}`;
    super(message, cause === undefined ? undefined : { cause });
    this.recipe = recipe;
    this.step = step;
    this.fault = fault;
    this.reason = reason;
  }
}
