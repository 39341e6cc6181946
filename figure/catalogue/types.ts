/** What the catalogue says of each call. */

/** A JSON Schema (2020-12). `#/$defs/NAME` refers to the catalogue's `definitions`. */
export interface Schema {
  $ref?: string;
  /** `"path"` marks a string that may name a file to read. */
  $comment?: string;
  description?: string;
  type?: "string" | "number" | "boolean" | "array" | "object";
  enum?: readonly (string | number | boolean)[];
  anyOf?: readonly Schema[];
  items?: Schema;
  prefixItems?: readonly Schema[];
  minItems?: number;
  maxItems?: number;
  properties?: Readonly<Record<string, Schema>>;
  required?: readonly string[];
  additionalProperties?: Schema | false;
}

/** The kinds of data that a call can take or give. */
export type DataKind = "table" | "grid" | "image" | "palette";

/** One option of a call. */
export interface OptionEntry {
  /** Its doc comment, as one paragraph of Markdown. */
  prose: string;
  /** Its type, as the source spells it. */
  type: string;
  required?: true;
  deprecated?: true;
  /** GMT's flag, unless the call handles the option itself. */
  flag?: string;
  /** Set when a string, or each in a list, names a file. */
  file?: "read" | "write";
  /** Set when such a string may be something else, as a palette's name or a region is. */
  orSetting?: true;
  /** The data that it takes. */
  takes?: readonly DataKind[];
  /** Its values that JSON can hold. It is missing when there are none. */
  schema?: Schema;
}

/** A method of `Figure`, or a function. */
export interface CallEntry {
  /** Such as `coast`, `surface` or `triangulate.regularGrid`. */
  name: string;
  /** The first sentence of `prose`. */
  summary: string;
  prose: string;
  /** The parameters that come before the options, such as the path of `savefig`. */
  leading?: readonly string[];
  /** What it may return. A `"scope"` is a `Disposable`, and `"values"` are lists of numbers or text. */
  returns: readonly (DataKind | "scope" | "text" | "values" | "other")[];
  /** For a call that mostly returns a grid, the options that make it return a table. */
  tableWith?: readonly string[];
  /** Set when it returns a promise. */
  async?: true;
  options: Readonly<Record<string, OptionEntry>>;
}

/** Every call that takes an object of options. */
export interface Catalogue {
  /** The methods of `Figure`, by name. */
  methods: Readonly<Record<string, CallEntry>>;
  /** The data functions and `config`, by name. */
  functions: Readonly<Record<string, CallEntry>>;
  /** The schemas of named types, such as `Frame` and `Region`. */
  definitions: Readonly<Record<string, Schema>>;
}
