import type { Command } from "../command.ts";

/** `gmtts doctor`. */
export const doctor: Command<{ json?: boolean }> = {
  name: "doctor",
  summary: "Checks what gmtts needs, and says how to mend what is missing.",
  description: "Looks for GMT, its coastlines and countries, Ghostscript and the optional tools, " +
    "and draws a trial map. It fetches nothing. The status is 1 if something needed is missing.",
  options: [{ name: "json", summary: "Writes the findings as JSON." }],
  examples: ["gmtts doctor", "gmtts doctor --libgmt /opt/gmt/lib"],
  run: async ({ options }) => await (await import("../doctor.ts")).examine(options),
};
