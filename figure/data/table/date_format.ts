/** What GMT's FORMAT_DATE_IN means for the reading of a file. */
import { statOf } from "../../system/files.ts";
import { pathsOf } from "./read_table.ts";
import { isGmtName, readHead } from "../../formats/source_file.ts";
import type { TableInput } from "./table.ts";

/** GMT's own format, which is also that of the times that we write for it. */
export const ISO_DATE = "yyyy-mm-dd";

const FIELDS: Readonly<Record<string, string>> = {
  yyyy: "\\d{4}",
  yy: "\\d\\d",
  jjj: "\\d{1,3}",
  o: "[a-z]{3}",
  w: "w",
};

function patternOf(format: string): RegExp {
  const source = format.replace(
    /yyyy|yy|jjj|mm|dd|ww|./gi,
    (field) =>
      FIELDS[field.toLowerCase()] ?? (/^(mm|dd?|ww)$/.test(field) ? "\\d\\d?" : `[${field}]`),
  );
  return new RegExp(`(?<![^\\s,;"])${source}(?![^\\s,;"T])`, "i");
}

/**
 * How to read files that hold dates in the format that `setting` gives: here with a `dateOrder`,
 * or by GMT if no order describes it. Nothing is said of other data.
 */
export function readingDates(
  data: TableInput,
  setting: () => string,
): { dateOrder?: "dmy" | "mdy"; raw?: true } {
  const path = pathsOf(data)?.[0];
  if (path === undefined) return {};
  const format = setting();
  if (format === ISO_DATE || isGmtName(path) || !statOf(path)?.isFile) return {};
  if (!patternOf(format).test(new TextDecoder().decode(readHead(path)))) return {};
  if (!/^(dd\Wmm|mm\Wdd)\Wyyyy$/.test(format)) return { raw: true };
  return { dateOrder: format[0] === "d" ? "dmy" : "mdy" };
}
