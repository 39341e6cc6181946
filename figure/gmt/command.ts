/** One run of a module, from its typed flags to GMT's arguments. */
import { SHARED, SHARED_NAMES, SharedFlags, type SharedName } from "./flags/shared.ts";
import {
  type Argument,
  joinPieces,
  type Operand,
  operandsOf,
  type Piece,
} from "./operands/operand.ts";
import { pathInput } from "./operands/path_input.ts";
import { traitsOf } from "./quirks/modules.ts";

/** One occurrence of a module's own flag, or an argument with no flag. */
interface Entry {
  flag: string;
  pieces: Piece[];
}

/**
 * A module with its inputs, outputs and flags. The flags that all modules share are its typed
 * fields. A module's own flags are written from the options' values, and never read back.
 */
export class Command extends SharedFlags {
  module: string;
  /** Whether the call's own options, such as a radius in km, make x and y longitude and latitude. */
  onGlobe = false;
  /** Whether it leaves a list of colours to GMT: see the quirk `colorListIsWrittenHere`. */
  writesColorList = false;
  /** Whether its region and projection are a stand-in, which later commands must not inherit. */
  keepsHistory = false;
  /** If it colours by value: the palette's `text`, unless it is the current one, and its `name`. */
  colorsBy?: { text?: string; name?: string };
  /** Settings for this command alone, by name. */
  settings: Record<string, string> = {};
  /** Variables for the module to find in the environment. */
  environment: Record<string, string> = {};
  /** The option of the call that gives a flag, for error messages. */
  optionNames?: (flag: string) => string | undefined;
  #entries: Entry[] = [];
  /** For a command in GMT's own words, which keeps their order: the shared flags among them. */
  #verbatim?: readonly SharedName[];

  constructor(module: string, shared: SharedFlags = {}) {
    super();
    this.module = module;
    Object.assign(this, shared);
  }

  /** A command from arguments as they would follow `gmt MODULE`. They are passed as they are. */
  static parse(module: string, args: readonly (Piece | Argument)[]): Command {
    const command = new Command(module);
    const entries = command.#entries = args.map((argument): Entry => {
      const [first = "", ...rest] = [argument].flat();
      const flag = typeof first === "string" && /^-(J[zZ]|[^\d.])/.exec(first)?.[0] || "";
      return { flag, pieces: [flag ? (first as string).slice(flag.length) : first, ...rest] };
    });
    command.#verbatim = SHARED_NAMES.filter((name) => {
      const [flag, parse] = SHARED[name];
      const texts = entries.filter((it) => it.flag === flag).map((it) => joinPieces(it.pieces));
      if (!texts.length || name === "spacing" && traitsOf(module).otherI) return false;
      return Object.assign(command, { [name]: parse(texts) });
    });
    return command;
  }

  /** Whether it was given in GMT's own words. */
  get isVerbatim(): boolean {
    return !!this.#verbatim;
  }

  /** A command that goes its own way from here, for the same module or another. */
  copy(module: string = this.module): Command {
    const other = new Command(module, this.shared(SHARED_NAMES));
    other.onGlobe = this.onGlobe;
    other.writesColorList = this.writesColorList;
    other.keepsHistory = this.keepsHistory;
    other.colorsBy = this.colorsBy;
    other.settings = { ...this.settings };
    other.environment = this.environment;
    other.optionNames = this.optionNames;
    other.#entries = this.#entries.map(({ flag, pieces }) => ({ flag, pieces: [...pieces] }));
    other.#verbatim = this.#verbatim;
    return other;
  }

  /** Those of some shared flags that are there. */
  shared(names: readonly SharedName[]): SharedFlags {
    const there = names.filter((name) => this[name] !== undefined);
    return Object.fromEntries(there.map((name) => [name, this[name]]));
  }

  /** Whether any of some shared flags is there. */
  uses(...names: readonly SharedName[]): boolean {
    return names.some((name) => this[name] !== undefined);
  }

  /** Takes out some shared flags. */
  drop(...names: readonly SharedName[]): this {
    for (const name of names) this[name] = undefined;
    return this;
  }

  /** Adds arguments that have no flag: input files, or a word such as `begin`. */
  input(...inputs: Piece[]): this {
    for (const input of inputs) this.add("", input);
    return this;
  }

  /** Sends the module's table or text to `output`. */
  output(output: Operand): this {
    return this.set("->", output);
  }

  /** Adds one more occurrence of one of the module's own flags. */
  add(flag: string, ...pieces: Piece[]): this {
    this.#entries.push({ flag, pieces });
    return this;
  }

  /** Makes this the only occurrence of a flag. */
  set(flag: string, ...pieces: Piece[]): this {
    const place = this.#entries.findIndex((it) => it.flag === flag);
    this.delete(flag).#entries.splice(place < 0 ? Infinity : place, 0, { flag, pieces });
    return this;
  }

  /** Adds modifiers to a flag, which starts bare if it is not there yet. */
  append(flag: string, ...pieces: Piece[]): this {
    const last = this.#entries.findLast((it) => it.flag === flag);
    last?.pieces.push(...pieces);
    return last ? this : this.add(flag, ...pieces);
  }

  /** The text of each occurrence of a flag that holds no data. Only GMT's faults call for this. */
  texts(flag: string): string[] {
    const plain = this.#entries.filter((it) => it.flag === flag && !operandsOf([it.pieces]).length);
    return plain.map(({ pieces }) => pieces.join(""));
  }

  /** Changes those texts. */
  rewrite(flag: string, change: (text: string) => string): this {
    for (const entry of this.#entries) {
      if (entry.flag !== flag || operandsOf([entry.pieces]).length) continue;
      entry.pieces = [change(entry.pieces.join(""))];
    }
    return this;
  }

  /** Takes out some of the module's own flags. */
  delete(...flags: string[]): this {
    this.#entries = this.#entries.filter(({ flag }) => !flags.includes(flag));
    return this;
  }

  /** Whether one of the module's own flags is there. */
  has(flag: string): boolean {
    return this.#entries.some((it) => it.flag === flag);
  }

  /** The module's own flags that are there. */
  flags(): string[] {
    return this.#entries.map(({ flag }) => flag).filter(Boolean);
  }

  /** The data that it reads and writes; or, for a flag, the data in that. */
  operands(flag?: string): Operand[] {
    if (flag === undefined) return operandsOf(this.toArguments());
    return operandsOf(this.#entries.filter((it) => it.flag === flag).map((it) => it.pieces));
  }

  /** The user's files that it reads and writes. */
  files(): { reads: string[]; writes: string[] } {
    const operands = this.operands();
    return {
      reads: operands.flatMap(({ reads }) => reads ?? []),
      writes: operands.flatMap(({ writes }) => writes ?? []),
    };
  }

  /**
   * The one place where arguments are written: the inputs, then the flags in alphabetical order.
   * Where the order matters to GMT, that is PyGMT's.
   */
  toArguments(): Argument[] {
    const shared = SHARED_NAMES.filter((name) => !this.#verbatim?.includes(name))
      .flatMap((name) =>
        [this[name] ?? []].flat().map((value) => [
          SHARED[name][0],
          typeof value === "string" ? value : "file" in value ? pathInput(value.file!) : value.text,
        ])
      );
    const settings = Object.entries(this.settings).map(([key, value]) => [`--${key}=${value}`]);
    const write = (keep: (entry: Entry) => unknown) =>
      this.#entries.filter(keep).map(({ flag, pieces }) => [flag, ...pieces]);
    if (this.#verbatim) return [...write(() => true), ...shared, ...settings].map(joinText);

    const { lastFlag, postfix } = traitsOf(this.module);
    const flags = [...write(({ flag }) => flag), ...shared, ...settings].map((pieces) => ({
      pieces,
      key: (pieces[0] === lastFlag ? "~" : "") + joinPieces(pieces, () => ""),
    })).sort((a, b) => a.key < b.key ? -1 : a.key > b.key ? 1 : 0).map(({ pieces }) => pieces);
    const inputs = write(({ flag }) => !flag);
    return (postfix ? [...flags, ...inputs] : [...inputs, ...flags]).map(joinText);
  }
}

/** The same argument, with each run of text as one piece. */
function joinText(pieces: Argument): Argument {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined.splice(-1, 1, last + piece);
    else if (piece !== "") joined.push(piece);
  }
  return joined;
}
