/** Options that PyGMT has renamed and still takes under their former names. */
import * as opt from "../../options/mod.ts";

/** The options with each former name changed to the present one. */
export function withPresentNames<Options>(
  call: string,
  options: Options,
  names: Readonly<Record<string, keyof Options & string>>,
): Options {
  if (!opt.isPlain(options)) return options;
  const renamed: Record<string, unknown> = { ...options };
  for (const [former, present] of Object.entries(names)) {
    if (renamed[former] === undefined) continue;
    if (renamed[present] !== undefined) {
      throw opt.wrongCall(call, `got "${present}" twice, once under its former name "${former}"`);
    }
    renamed[present] = renamed[former];
    delete renamed[former];
  }
  return renamed as Options;
}
