/** What comes with a libgmt that has a folder to itself, as in conda: its programs and PROJ's data. */
import { isFile, mayRun, mayUseVariable, OS, setVariable, variable } from "./host.ts";
import { parentOf, pathFolders } from "./locate.ts";

/** The system's own places. Their programs are on `PATH`, and their PROJ knows where its data is. */
const SHARED = ["", "/usr", "/usr/local", "/opt/homebrew", "/opt/local"];

/** The folder above the `lib` or `bin` that holds a library, unless the system shares it. */
function prefixOf(library: string): string | undefined {
  const prefix = /^(.*)\/(?:bin|lib|lib64|lib\/[\w-]+-linux-gnu)$/.exec(parentOf(library))?.[1];
  return prefix === undefined || SHARED.includes(prefix) ? undefined : prefix;
}

/** The path of a program that was installed with a library, if there is one and it may be run. */
export function programBeside(library: string, name: string): string | undefined {
  const prefix = prefixOf(library);
  const path = `${prefix}/bin/${name}${OS === "windows" ? ".exe" : ""}`;
  return prefix && isFile(path) && mayRun(path) ? path : undefined;
}

/**
 * Does what a library needs of `conda activate`. conda's PROJ finds no EPSG code without
 * `PROJ_DATA`, and libgmt itself starts some programs by name. What the user has set stays.
 */
export function activate(library: string): void {
  const prefix = prefixOf(library);
  if (!prefix) return;
  const isUnset = (name: string) => mayUseVariable(name) && !variable(name);
  // Before version 9.1, PROJ read only PROJ_LIB.
  const isNamed = mayUseVariable("PROJ_LIB") && variable("PROJ_LIB");
  if (isUnset("PROJ_DATA") && !isNamed && isFile(`${prefix}/share/proj/proj.db`)) {
    setVariable("PROJ_DATA", `${prefix}/share/proj`);
  }
  // At the end, so that it hides none of the user's programs.
  const bin = `${prefix}/bin`;
  if (mayUseVariable("PATH") && variable("PATH") && !pathFolders().includes(bin)) {
    setVariable("PATH", `${variable("PATH")}${OS === "windows" ? ";" : ":"}${bin}`);
  }
}
