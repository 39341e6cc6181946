/** The types of recipes, and of the calls that render them. */
import type { WarningHandler } from "../../ffi/warnings.ts";
import type { SaveOptions } from "../export/mod.ts";
import type { Figure } from "../figure.ts";
import type { FigureOptions } from "../page/figure_options.ts";
import type { PathLike } from "../system/files.ts";

/** A string with a placeholder in it, such as `"{{lon}}"`. It can stand for any value. */
export type Placeholder = `${string}{{${string}}}${string}`;

/** A value in which any part may be a placeholder. */
export type WithPlaceholders<Value> =
  | Placeholder
  | (Value extends string | number | boolean | Date | URL | ArrayBufferView ? Value
    : Value extends ArrayLike<infer Item> ? readonly WithPlaceholders<Item>[]
    : Value extends object ? { [Key in keyof Value]: WithPlaceholders<Value[Key]> }
    : Value);

/** The calls that a step can make: a figure's drawing methods, and the data functions. */
export type RecipeCalls =
  & Omit<Figure, "call" | "savefig" | "toBytes" | "psconvert" | "show" | "toScript" | "region">
  & Omit<typeof import("../process/mod.ts"), "call" | "showVersions">
  & typeof import("../datasets/mod.ts");

/** The steps whose effect can be confined to the `steps` in them. */
export type BlockName =
  | "clip"
  | "config"
  | "inset"
  | "mask"
  | "setPanel"
  | "shiftOrigin"
  | "subplot";

/** What a block has, among its options or beside them. */
export interface NestedSteps {
  /** The steps that it holds for. */
  steps?: readonly RecipeStep[];
}

/** The options of a `config` step. */
export interface ConfigStepOptions {
  /** GMT's settings, by their names in `gmt.conf`, and the `steps` that they hold for. */
  [setting: string]: string | number | boolean | readonly RecipeStep[];
}

/** The step that makes one call. A member of a family has a name such as `"triangulate.regularGrid"`. */
export type StepOf<Name extends string, Call> = Call extends (options: infer Options) => unknown
  ? Name extends "config" ? { config: ConfigStepOptions } & NestedSteps
  : Name extends BlockName
    ? { [Key in Name]: WithPlaceholders<Options> & NestedSteps | null } & NestedSteps
  : { [Key in Name]: WithPlaceholders<Options> | null } & { as?: string }
  : { [Key in keyof Call & string]: StepOf<`${Name}.${Key}`, Call[Key]> }[keyof Call & string];

/**
 * One call and its options, as in `{ coast: { land: "gray" } }`. Beside it, `steps` holds what is
 * drawn inside an inset or the like, and `as` names a data function's result for later steps. A call
 * with no options may be its bare name.
 */
export type RecipeStep =
  | keyof RecipeCalls & string
  | {
    [Name in keyof RecipeCalls & string]: StepOf<Name, RecipeCalls[Name]>;
  }[keyof RecipeCalls & string];

/** How a recipe's figure is saved: as by `savefig`, less the options that start a program. */
export type RecipeSaveOptions = {
  [Key in Exclude<keyof SaveOptions, "gsPath" | "gsOption" | "show">]?:
    | SaveOptions[Key]
    | Placeholder;
};

/** A file to write, with options that outrank the recipe's. */
export interface RecipeOutput extends RecipeSaveOptions {
  /** The path. Its extension chooses the format. */
  path: string;
}

/** A figure as data. */
export interface Recipe extends RecipeSaveOptions {
  /** The version of the format. The default is 1. */
  version?: 1;
  /** Where an editor finds the JSON Schema. */
  $schema?: string;
  /** A note for the reader. */
  description?: string;
  /** The file or files to write. Only `RenderPool.toBytes` can do without. */
  output?: string | RecipeOutput | readonly (string | RecipeOutput)[];
  /** Values for the placeholders that are given none when the recipe is rendered. */
  values?: Readonly<Record<string, unknown>>;
  /** The page and the theme, as for `new Figure`. */
  figure?: { readonly [Name in keyof FigureOptions]?: FigureOptions[Name] | string };
  /** The calls to make, in order. */
  steps: readonly RecipeStep[];
}

/** The options of one rendering. */
export interface RenderOptions {
  /** Values for the recipe's placeholders, by name. Among words to be printed, they print as typed. */
  values?: Readonly<Record<string, unknown>>;
  /** What paths are relative to. The default is the recipe's folder, or else the working folder. */
  folder?: PathLike;
  /** What errors call the recipe. The default is its path. */
  name?: string;
  /** Gives up, and rejects with the signal's reason. In a pool, that stops even a call into GMT. */
  signal?: AbortSignal;
  /** Receives this recipe's warnings, in place of the handler that `onWarning` set. */
  onWarning?: WarningHandler;
}

/** What a rendering made. */
export interface RenderResult {
  /** The absolute paths of the recipe's outputs, in order. */
  outputs: string[];
}

/** The options of {@linkcode RenderPool}. */
export interface RenderPoolOptions {
  /** The most worker processes at once. The default is the number of cores. */
  jobs?: number;
  /** The most seconds that one recipe may take, not counting its wait for a worker. No limit by default. */
  timeout?: number;
  /** How many recipes a worker renders before a new one takes its place. The default is 500. */
  renewAfter?: number;
}
