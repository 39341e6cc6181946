import type { Option } from "../command.ts";
import { brief, type Node, quote, valuesOf } from "./tree.ts";

function specs(option: Option): string[] {
  const { name, short, value, takes, repeatable, summary } = option;
  const values = valuesOf(option);
  const action = values.length ? `(${values.join(" ")})` : "_files";
  const about = `[${brief(summary).replace(/[[\]:\\]/g, "\\$&")}]`;
  const argument = value ? `${takes ? "::" : ":"}value:${action}` : "";
  return [`--${name}${value ? "=" : ""}`, ...short ? [`-${short}`] : []]
    .map((flag) => quote(`${repeatable ? "*" : ""}${flag}${about}${argument}`));
}

function branch({ path, commands, operands, options }: Node): string {
  const menu = commands.map(({ name, summary }) => quote(`${name}:${summary}`));
  const rest = commands.length
    ? "{_describe command menu}"
    : operands.length
    ? `(${operands.join(" ")})`
    : "_files";
  const all = [...options.flatMap(specs), quote(`*:operand:${rest}`)];
  return `    ${quote(path)})
      menu=(${menu.join(" ")})
      _arguments ${all.join(" ")};;`;
}

/** The script for zsh, to be put on `fpath` as `_gmtts` or sourced after `compinit`. */
export function zsh(tree: Node[]): string {
  const paths = tree.slice(1).map(({ path }) => quote(path)).join("|");
  return `#compdef gmtts
_gmtts() {
  local command= next word
  local -a menu
  for word in \${words[2,CURRENT-1]}; do
    next=\${command:+$command }$word
    case $next in ${paths}) command=$next;; esac
  done
  case $command in
${tree.map(branch).join("\n")}
  esac
}
if [[ $funcstack[1] == _gmtts ]]; then _gmtts "$@"; else compdef _gmtts gmtts; fi
`;
}
