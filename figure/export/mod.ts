/** From a figure's PostScript to pictures and documents. */
export { displayBundle, setDisplay, show } from "./display.ts";
export type {
  ConvertOptions,
  DisplayMethod,
  Format,
  PsconvertOptions,
  SaveOptions,
  SetDisplayOptions,
  ShowOptions,
} from "./options.ts";
export type { Page } from "./page.ts";
export { psconvert, savefig, toBytes } from "./save.ts";
export { warmUp } from "./warm_up.ts";
