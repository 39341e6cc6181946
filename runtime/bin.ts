#!/usr/bin/env node
/** The `gmtts` command of the npm package. */
import module from "node:module";

module.enableCompileCache?.();
const load = (name: string) => import(name);
const { Deno } = await load("#runtime").catch((error) => {
  console.error(`error: ${error.message}`);
  process.exit(1);
});
const { dispatch } = await load("../cli/dispatch.js");
Deno.exit(await dispatch(Deno.args));
