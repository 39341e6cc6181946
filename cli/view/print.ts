/** A plan as TypeScript, laid out as `deno fmt` would. */
import { Call, Joined, Name, type Plan, type Step } from "./plan.ts";

const WIDTH = 80;

/** Characters that cannot be seen, or that reorder a line, are spelled out. */
function quoted(text: string): string {
  const escape = (it: string) => `\\u{${it.codePointAt(0)!.toString(16)}}`;
  return JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, escape);
}

function keyOf(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return /^[a-z_]\w*$/i.test(key) ? key : quoted(key);
}

/** `value` on one line if it fits after `used` characters, and else on several. */
function source(value: unknown, indent: string, used: number): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object" || !value) return String(value);
  if (value instanceof Name) return value.name;
  const flat = (it: unknown) => source(it, "", -Infinity);
  if (value instanceof Joined) {
    if (!value.by) return value.parts.map(flat).join(" + ");
    return `${source(value.parts, indent, used + 11)}.join(${quoted(value.by)})`;
  }
  if (value instanceof Call) {
    const head = `${value.callee}(${value.args.slice(0, -1).map((it) => `${flat(it)}, `).join("")}`;
    const last = value.args.length ? source(value.args.at(-1), indent, used + head.length + 1) : "";
    return `${head}${last})`;
  }
  const isList = Array.isArray(value);
  const members = Object.entries(value).filter(([, it]) => it !== undefined)
    .map(([key, it]): [string, unknown] => {
      return [isList || it instanceof Name && it.name === key ? "" : `${keyOf(key)}: `, it];
    });
  const inner = members.map(([key, it]) => key + flat(it)).join(", ");
  const line = isList ? `[${inner}]` : `{ ${inner} }`;
  if (used + line.length < WIDTH) return line;
  const deeper = `${indent}  `;
  const lines = members
    .map(([key, it]) => `${deeper}${key}${source(it, deeper, deeper.length + key.length)},\n`);
  return isList ? `[\n${lines.join("")}${indent}]` : `{\n${lines.join("")}${indent}}`;
}

function statement(step: Step): string {
  if (typeof step === "string") return step ? `\n// ${step}` : "";
  if ("figure" in step) return "using fig = new gmt.Figure();";
  const lead = "define" in step ? `const ${step.define} = ` : step.awaited ? "await " : "";
  return `${lead}${source("define" in step ? step.as : step.call, "", lead.length)};`;
}

/** The script for `gmtts run` that does what the plan does. */
export function printPlan({ steps }: Plan): string {
  const imports = ['import * as gmt from "gmtts";'];
  return `${[...imports, ...steps.map(statement)].join("\n").replace(/\n{3,}/g, "\n\n")}\n`;
}
