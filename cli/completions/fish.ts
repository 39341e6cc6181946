import { brief, type Node, valuesOf } from "./tree.ts";

const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function lines({ path, commands, operands, options }: Node): string[] {
  const lead = `complete -c gmtts -n ${quote(`__gmtts_at ${path}`.trim())}`;
  return [
    ...commands.map(({ name, summary }) => `${lead} -f -a ${name} -d ${quote(summary)}`),
    ...operands.length ? [`${lead} -f -a ${quote(operands.join(" "))}`] : [],
    ...options.map((option) => {
      const { name, short, value, takes, summary } = option;
      const values = valuesOf(option).join(" ");
      return [
        `${lead} -l ${name}`,
        short && `-s ${short}`,
        value && !takes && "-r",
        values && `-f -a ${quote(values)}`,
        `-d ${quote(brief(summary))}`,
      ].filter(Boolean).join(" ");
    }),
  ];
}

/** The script for fish. */
export function fish(tree: Node[]): string {
  return `# Completions of gmtts, for fish.
function __gmtts_at
  set -l found
  for word in (commandline -opc)[2..-1]
    set -l next $found $word
    contains -- "$next" ${tree.slice(1).map(({ path }) => quote(path)).join(" ")}
    and set found $next
  end
  test "$found" = "$argv"
end
${tree.flatMap(lines).join("\n")}
`;
}
