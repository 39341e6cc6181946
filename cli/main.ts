#!/usr/bin/env -S deno run -A
/**
 * The `gmtts` command. Install it with `deno install -g -A -n gmtts` and the path or URL of this
 * file, then see `gmtts --help`.
 *
 * @module
 */
import { dispatch } from "./dispatch.ts";

if (import.meta.main) Deno.exit(await dispatch(Deno.args));
