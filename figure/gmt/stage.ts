/** Puts a command's operands where its module can reach them, and clears them away afterwards. */
import type { VirtualOutputs } from "../../ffi/session.ts";
import { GMTError } from "../system/errors.ts";
import type { Content } from "../system/fs.ts";
import { remove, scratchPath } from "../system/scratch.ts";
import { Command } from "./command.ts";
import type { SharedFlags } from "./flags/shared.ts";
import {
  type Answers,
  type Job,
  type JobResult,
  placeholder,
  type Questions,
  type VirtualInput,
} from "./libgmt.ts";
import type { Stage } from "./operands/operand.ts";
import { writeScratch } from "./work_files.ts";

/** The `Stage` of one run. */
export class RunStage implements Stage, Disposable {
  /** The flags and settings that operands have asked for. */
  readonly required: Command;
  readonly paths: string[] = [];
  readonly virtualFiles: NonNullable<Job["virtualFiles"]>[number][] = [];
  readonly questions: { settings: string[]; common: string[] } = { settings: [], common: [] };
  readonly dropped: { pattern: RegExp }[] = [];
  result?: JobResult;
  readonly #resources: Disposable[] = [];

  constructor(readonly command: Command, readonly map?: Stage["map"]) {
    this.required = new Command(command.module);
  }

  path(extension: string): string {
    this.paths.push(scratchPath(extension));
    return this.paths.at(-1)!;
  }

  file(content: Content, extension: string): string {
    const path = this.path(extension);
    writeScratch(path, content);
    return path;
  }

  virtualInput(input: VirtualInput): string {
    return placeholder(this.virtualFiles.push(input) - 1);
  }

  virtualOutput<Kind extends keyof VirtualOutputs>(
    output: Kind,
  ): { name: string; read(): VirtualOutputs[Kind] } {
    const index = this.virtualFiles.push({ output }) - 1;
    const read = () => {
      const written = this.result!.outputs[index]!;
      if ("unreadable" in written) throw new GMTError(written.unreadable);
      return written.data as VirtualOutputs[Kind];
    };
    return { name: placeholder(index), read };
  }

  ask({ settings = [], common = [] }: Questions): () => Answers {
    this.questions.settings.push(...settings);
    this.questions.common.push(...common);
    return () => this.result!;
  }

  dropWarning(pattern: RegExp): void {
    this.dropped.push({ pattern });
  }

  use<T extends Disposable>(resource: T): T {
    this.#resources.push(resource);
    return resource;
  }

  require(flags: SharedFlags, settings: Readonly<Record<string, string>> = {}): void {
    Object.assign(this.command, flags);
    Object.assign(this.required, flags);
    Object.assign(this.required.settings, settings);
  }

  [Symbol.dispose](): void {
    for (const resource of this.#resources) resource[Symbol.dispose]();
    this.paths.forEach(remove);
  }
}
