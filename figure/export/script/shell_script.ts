import { fileError } from "../../system/file_error.ts";
import { Draft, type PathLike, pathOf } from "../../system/files.ts";
import * as host from "../../system/host.ts";
import * as fs from "../../system/fs.ts";

/** A shell script of `gmt` commands, with the data files that it reads. */
export class ShellScript {
  /** The script's file name, such as `figure.sh`. */
  readonly name: string;
  /** The script. */
  readonly text: string;
  /** The content of each file that it expects beside it, by name. */
  readonly files: ReadonlyMap<string, Uint8Array>;

  /** Holds a script and its files. `Figure.toScript` makes these. */
  constructor(name: string, text: string, files: ReadonlyMap<string, Uint8Array>) {
    this.name = name;
    this.text = text;
    this.files = files;
  }

  /** Writes the script and its files into a folder, which is made if need be. Returns its path. */
  save(folder: PathLike): string {
    const place = pathOf(folder);
    using drafts = new DisposableStack();
    const draft = (name: string, content: string | Uint8Array) =>
      drafts.use(new Draft(`${place}/${name}`)).write(content);
    try {
      fs.mkdir(place, { recursive: true });
      const script = draft(this.name, this.text);
      if (!host.WINDOWS) fs.chmod(script.path, 0o755);
      const data = [...this.files].map(([name, content]) => draft(name, content));
      for (const written of [...data, script]) written.commit();
    } catch (error) {
      throw fileError("write", place, error);
    }
    return `${place}/${this.name}`;
  }

  /** The script. */
  toString(): string {
    return this.text;
  }
}
