import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { runScript } from "../support/child.ts";
import {
  assertSamePixels,
  decode,
  DPI,
  hills,
  lacks,
  picture,
  run,
  tempFolder,
} from "../support/mod.ts";

const GRAPH = { region: [0, 10, 0, 10], projection: "X5c", frame: true };
const dot = (fig, i: number) => fig.plot({ x: 1 + i, y: 5, style: "c0.4c", fill: "red" });
const FILM = { frames: 9, dpi: DPI, background: (fig) => fig.basemap(GRAPH), draw: dot };

/** The frames of a film, as ffmpeg decodes them, and its length in seconds. */
function framesOf(path: string) {
  using folder = tempFolder();
  const args = ["-v", "error", "-i", path, "-fps_mode", "passthrough", folder.file("%03d.png")];
  assert.equal(run("ffmpeg", args).stderr, "");
  const seconds = run("ffprobe", [
    "-v",
    "error",
    "-show_entries",
    "format=duration",
    "-of",
    "csv=p=0",
    path,
  ]);
  return {
    frames: folder.names().map((it) => Deno.readFileSync(folder.file(it))),
    seconds: Number(seconds.stdout),
  };
}

/** The mean column of the red pixels. */
function redAt(png: Uint8Array): number {
  const { width, data } = decode(png);
  const red = [...Array(data.length / 4).keys()].filter((i) =>
    data[4 * i] > 200 && data[4 * i + 1] < 60
  );
  return red.reduce((sum, i) => sum + i % width, 0) / red.length;
}

Deno.test("numbered PNGs have savefig's pixels, on a background that is drawn once", async () => {
  using folder = tempFolder();
  let backgrounds = 0;
  const background = (fig) => {
    backgrounds++;
    gmt.config({ FONT_TITLE: "10p" });
    fig.grdimage({ grid: hills(), projection: "X6c/4c", cmap: "gray", frame: { title: "Москва" } });
    gmt.makecpt({ cmap: "hot", series: [0, 12] });
  };
  const draw = async (fig, i: number) => {
    await Promise.resolve();
    fig.plot({
      x: [12 + i],
      y: [45],
      fill: [i],
      cmap: true,
      style: "c0.4c",
      transparency: i == 3 ? 50 : 0,
    });
    fig.text({ position: "TL", text: `Кадр ${i}` });
  };
  const seen = [];
  const onProgress = ({ done, total }) => seen.push([done, total]);
  await gmt.animate({
    frames: 11,
    dpi: DPI,
    output: folder.file("f.png"),
    background,
    draw,
    onProgress,
  });
  assert.equal(backgrounds, 1);
  assert.deepEqual(seen, Array.from({ length: 11 }, (_, i) => [i + 1, 11]));
  assert.deepEqual([folder.names().length, folder.names()[0]], [11, "f-00.png"]);
  for (const i of [0, 3, 10]) {
    const alone = await picture((fig) => (background(fig), draw(fig, i)));
    assertSamePixels(Deno.readFileSync(folder.file(folder.names()[i])), alone, `frames ${i}`);
  }
});

Deno.test("frames share one canvas; a margin widens it, and a frame that is cut warns", async () => {
  using folder = tempFolder();
  const warnings = [];
  using _ = gmt.onWarning(({ message }) => warnings.push(message));
  const draw = (fig, i: number) =>
    fig.basemap({ ...GRAPH, frame: i ? { title: "Later", axis: { annot: true } } : true });
  const sizes = async (stem: string, margin?) => {
    await gmt.animate({
      frames: 2,
      dpi: DPI,
      output: folder.file(`${stem}%03d.png`),
      draw,
      margin,
    });
    const [first, second] = ["000", "001"].map((it) =>
      decode(Deno.readFileSync(folder.file(`${stem}${it}.png`)))
    );
    assert.deepEqual([first.width, first.height], [second.width, second.height]);
    return [first.width, first.height];
  };
  const [width, height] = await sizes("tight");
  assert.match(warnings.pop(), /Frame 1 is cut off.*"margin"/);
  assert.deepEqual(await sizes("wide", ["10p", "10p", "10p", "1i"]), [width + 20, height + 82]);
  assert.deepEqual(warnings, []);
});

for (const format of ["mp4", "webm", "gif"]) {
  Deno.test(
    `${format} holds every frame, in order, at its rate`,
    { ignore: lacks("ffmpeg") },
    async () => {
      using folder = tempFolder();
      const output = folder.file(`it's 50%d.${format}`);
      await gmt.animate({ ...FILM, fps: 3, output });
      assert.equal(folder.names().length, 1);
      Deno.renameSync(output, folder.file(`film.${format}`));
      const { frames, seconds } = framesOf(folder.file(`film.${format}`));
      assert.equal(frames.length, 9);
      assert.ok(Math.abs(seconds - 3) < 0.05, `${seconds} s`);
      const step = 0.5 / 2.54 * DPI;
      frames.forEach((frame, i) =>
        assert.ok(Math.abs(redAt(frame) - redAt(frames[0]) - i * step) < 1)
      );
      if (format === "gif") {
        assertSamePixels(frames[4], await picture((fig) => (fig.basemap(GRAPH), dot(fig, 4))));
      } else {
        const tags = "stream=pix_fmt,color_space,color_transfer,color_primaries";
        const args = ["-show_entries", tags, "-of", "csv=p=0", folder.file(`film.${format}`)];
        assert.equal(run("ffprobe", args).stdout.trim(), "yuv420p,bt709,iec61966-2-1,bt709");
      }
    },
  );
}

Deno.test(
  "a GIF of many colours is close to the picture",
  { ignore: lacks("ffmpeg") },
  async () => {
    using folder = tempFolder();
    const draw = (fig) =>
      fig.grdimage({ grid: hills(), projection: "X6c", cmap: "turbo", shading: true, frame: true });
    await gmt.animate({ frames: 2, dpi: DPI, output: folder.file("a.gif"), draw });
    const [got, want] = [framesOf(folder.file("a.gif")).frames[1], await picture(draw)].map((it) =>
      decode(it).data
    );
    assert.ok(want.reduce((sum, value, i) => sum + Math.abs(value - got[i]), 0) / want.length < 4);
    assert.deepEqual([...got.subarray(0, 3)], [255, 255, 255]);
  },
);

for (const name of ["a.mp4", "a.gif", "a%d.png"]) {
  Deno.test(`an abort or a failure leaves ${name} as it was`, {
    ignore: name === "a.mp4" && lacks("ffmpeg"),
  }, async () => {
    using folder = tempFolder();
    const old = folder.file(name.replace("%d", "0"), "before");
    const film = { ...FILM, frames: 200, output: folder.file(name) };
    const controller = new AbortController();
    const onProgress = ({ done }) => done === 2 && controller.abort(new Error("enough"));
    let drawn = 0;
    const draw = (fig, i: number) => dot(fig, drawn = i);
    await assert.rejects(
      gmt.animate({ ...film, draw, onProgress, signal: controller.signal }),
      /enough/,
    );
    assert.ok(drawn < 40, "drawing must not run far ahead of writing");
    const failing = (fig, i: number) =>
      fig.plot({ x: 1, y: 1, style: i < 7 ? "c1c" : "Z1c", fill: "red" });
    await assert.rejects(gmt.animate({ ...film, draw: failing }), gmt.GMTModuleError);
    assert.deepEqual([folder.names().length, Deno.readTextFileSync(old)], [1, "before"]);
  });
}

Deno.test("only the video formats need ffmpeg", () => {
  const { stdout, stderr } = runScript(
    `const film = { frames: 2, draw: (fig) => fig.basemap(${JSON.stringify(GRAPH)}) };
     for (const output of ["a.gif", "a.png", "a.mp4"]) await gmt.animate({ ...film, output }).catch((e) => console.log(String(e)));
     console.log([...Deno.readDirSync(".")].map((it) => it.name).filter((it) => !it.endsWith(".ts")).sort().join());`,
    { env: { GMTTS_FFMPEG: "no-such-ffmpeg" } },
  );
  assert.match(
    stdout + stderr,
    /^GMTExportError: Cannot run ffmpeg.*no such program.*\na-0.png,a-1.png,a.gif\n$/,
  );
});

Deno.test("wrong options are refused before any drawing", async () => {
  using folder = tempFolder();
  const film = { frames: 2, output: folder.file("a.gif"), draw: () => assert.fail("it drew") };
  await assert.rejects(gmt.animate({ ...film, output: "a.avi" }), /ends in \.mp4/);
  await assert.rejects(gmt.animate({ ...film, frames: 0 }), /"frames" in animate/);
  await assert.rejects(gmt.animate({ ...film, fps: 60 }), /up to 50 for a GIF/);
  await assert.rejects(gmt.animate({ ...film, margin: "wide" }), /"margin" in animate/);
  await assert.rejects(
    gmt.animate({ ...film, output: folder.file("no/a.mp4") }),
    /folder does not exist/,
  );
  await assert.rejects(gmt.animate({ ...film, draw: () => {} }), /nothing was drawn in frame 0/);
  assert.deepEqual(folder.names(), []);
});
