/** The release of gmtts. It is also in deno.json, which code imported by URL cannot read. */
export const VERSION = "0.1.0";
