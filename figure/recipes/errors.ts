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
  /** The message without the names of the recipe and the step. */
  readonly reason: string;

  /** Describes a failure at `step` of `recipe`. */
  constructor(recipe: string, step: string, fault: RecipeFault, reason: string, cause?: unknown) {
    const message = `Cannot render ${recipe}: ${step && `${step}: `}${reason}`;
    super(message, cause === undefined ? undefined : { cause });
    this.recipe = recipe;
    this.step = step;
    this.fault = fault;
    this.reason = reason;
  }
}
