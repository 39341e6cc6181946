import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { runScript } from "../support/child.ts";
import { assertSamePixels, picture, tempFolder } from "../support/mod.ts";
import { assertGone, failure, fifo, MAP, recipe, whenRead, workersOf } from "./support.ts";

const stuck = (data: string) => recipe("stuck.png", { plot: { data } });

Deno.test("a pool draws the same pixels, passes on errors and warnings, and renews workers", async () => {
  using folder = tempFolder();
  const options = { folder: folder.path };
  const want = await picture((fig) => fig.basemap(MAP));
  await using pool = new gmt.RenderPool({ jobs: 1, renewAfter: 3 });
  const given = recipe("a/b.png");
  const work = pool.render(given, options);
  given.output = "changed.png";
  const { outputs } = await work;
  assert.deepEqual(outputs, [Deno.realPathSync(folder.file("a/b.png"))]);
  assertSamePixels(Deno.readFileSync(outputs[0]), want);
  const first = workersOf(Deno.pid);

  const error = await failure(
    pool.render(recipe("c.png", { plot: { x: 1, y: 1, style: "Z1c" } }), options),
  );
  assert.deepEqual([error.step, error.fault], ["step 2 (plot)", "failed"]);
  assert.ok(error.cause instanceof gmt.GMTModuleError && error.cause.command[0] === "plot");
  assert.deepEqual(workersOf(Deno.pid), first);

  const heard: string[] = [];
  const onWarning = ({ message }: gmt.Warning) => heard.push(message);
  // The list of countries goes to the worker's standard output.
  const list = { coast: { dcw: "=AF+l" } };
  const noisy = recipe("d.png", { basemap: { frame: true, verbose: "info" } }, list);
  await pool.toBytes(noisy, "eps", { ...options, onWarning });
  assert.match(heard.join("\n"), /Constructing.*Zimbabwe/s);
  await assertGone(first);
  assertSamePixels(await pool.toBytes(recipe(undefined)), want);
  assert.deepEqual(folder.names(), ["a"]);

  await pool.close();
  assert.deepEqual(workersOf(Deno.pid), []);
  await assert.rejects(pool.render(given), gmt.GMTStateError);
});

Deno.test("a pool outlives a crash, an abort and the death of an idle worker", async () => {
  using folder = tempFolder();
  const options = { folder: folder.path };
  const pipe = fifo(folder.file("pipe"));
  await using pool = new gmt.RenderPool({ jobs: 1 });

  const crashed = failure(pool.render(stuck(pipe), { ...options, name: "first" }));
  const stop = new AbortController();
  const queued = pool.render(recipe("never.png"), { ...options, signal: stop.signal });
  const next = pool.render(recipe("next.png"), options);
  {
    using _ = await whenRead(pipe);
    stop.abort(new Error("not wanted"));
    await assert.rejects(queued, /not wanted/);
    Deno.kill(workersOf(Deno.pid)[0], "SIGABRT");
    const { message, fault } = await crashed;
    assert.match(message, /^Cannot render first: step 2 \(plot\): libgmt crashed \(SIGABRT\)/);
    assert.equal(fault, "crash");
  }
  await next;

  const halt = new AbortController();
  const running = pool.render(stuck(pipe), { ...options, signal: halt.signal });
  using _ = await whenRead(pipe);
  halt.abort();
  await assert.rejects(running, { name: "AbortError" });
  assert.deepEqual(workersOf(Deno.pid), []);

  await pool.render(recipe("warm.png"), options);
  Deno.kill(workersOf(Deno.pid)[0], "SIGKILL");
  await pool.render(recipe("last.png"), options);
  assert.deepEqual(folder.names(), ["last.png", "next.png", "pipe", "warm.png"]);
});

Deno.test("a recipe that hangs is stopped at the timeout", async () => {
  using folder = tempFolder();
  await using pool = new gmt.RenderPool({ timeout: 0.5 });
  const hangs = stuck(fifo(folder.file("pipe")));
  const { fault, reason } = await failure(pool.render(hangs, { folder: folder.path }));
  assert.deepEqual([fault, reason], ["timeout", "it timed out after 0.5 s, and was stopped"]);
  assert.deepEqual(workersOf(Deno.pid), []);
});

Deno.test("a script that forgets its pool ends, and its workers get its libgmt", () => {
  const { code, stdout, stderr } = runScript(
    `const bytes = await new gmt.RenderPool().toBytes({ steps: ["logo"] }, "ps");
    console.log(new TextDecoder().decode(bytes.subarray(0, 4)));
    gmt.useLibrary("/no/such/libgmt.so");
    await new gmt.RenderPool().toBytes({ steps: ["logo"] }).catch((error) => {
      console.log(error instanceof gmt.GMTLibraryError, error.message.split("\\n")[0]);
    });`,
  );
  assert.deepEqual([code, stderr], [0, ""]);
  assert.equal(stdout, '%!PS\ntrue Cannot load libgmt from "/no/such/libgmt.so". Tried:\n');
});

Deno.test("wrong options are refused", async () => {
  assert.throws(() => new gmt.RenderPool({ jobs: 0 }), /"jobs" in RenderPool: got 0/);
  assert.throws(() => new gmt.RenderPool({ timout: 1 } as never), /Did you mean "timeout"/);
  await assert.rejects(gmt.renderRecipe(recipe("a.png"), { values: 1 as never }), /"values"/);
  await assert.rejects(gmt.renderRecipe(recipe("a.png"), { signal: AbortSignal.abort() }), {
    name: "AbortError",
  });
});
