import { type Node, quote, valuesOf } from "./tree.ts";

function branch({ path, commands, operands, options }: Node): string {
  const words = [...commands.map(({ name }) => name), ...operands];
  const values = options.filter((it) => it.value && (!it.takes || valuesOf(it).length)).map((it) =>
    `${it.short ? `-${it.short}|` : ""}--${it.name}) words=${quote(valuesOf(it).join(" "))};;`
  );
  return `    ${quote(path)})
      options=${quote(options.map(({ name }) => `--${name}`).join(" "))}
      case $prev in ${values.join(" ")} *) words=${quote(words.join(" "))};; esac;;`;
}

/** The script for bash, from 3.2 on. Where it offers nothing, bash offers files. */
export function bash(tree: Node[]): string {
  const paths = tree.slice(1).map(({ path }) => quote(path)).join("|");
  return `# Completions of gmtts, for bash.
_gmtts() {
  local cur=\${COMP_WORDS[COMP_CWORD]} prev=\${COMP_WORDS[COMP_CWORD-1]}
  local command= next words= options= i
  # bash parts --option=value at the sign.
  if [[ $cur == = ]]; then cur=; elif [[ $prev == = ]]; then prev=\${COMP_WORDS[COMP_CWORD-2]}; fi
  for ((i = 1; i < COMP_CWORD; i++)); do
    next=\${command:+$command }\${COMP_WORDS[i]}
    case $next in ${paths}) command=$next;; esac
  done
  case $command in
${tree.map(branch).join("\n")}
  esac
  [[ $cur == -* ]] && words=$options
  COMPREPLY=($(compgen -W "$words" -- "$cur"))
}
complete -o default -o bashdefault -F _gmtts gmtts
`;
}
