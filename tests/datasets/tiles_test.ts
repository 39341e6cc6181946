import assert from "node:assert/strict";
import { encodeJpeg, encodePng } from "../../figure/formats/raster/image_codecs.ts";
import * as gmt from "../../mod.ts";
import { pixelAt } from "../raster/helpers.ts";
import { assertClose, assertDraws, decode, picture, tempFolder } from "../support/mod.ts";
import { closedPort, serve } from "./server.ts";

const { loadTileMap } = gmt.datasets;
const HALF = 20037508.342789244;
const SIDE = 64;

/** A tile whose red tells the longitude, and whose green is the latitude plus 100. */
function tile(path: string): Response {
  const [z, x, y] = path.match(/\d+/g)!.map(Number);
  const data = new Uint8Array(4 * SIDE * SIDE).map((_, at) => {
    const [across, down] = [
      x + ((at >> 2) % SIDE + 0.5) / SIDE,
      y + (Math.floor(at / 4 / SIDE) + 0.5) / SIDE,
    ];
    const latitude = 360 / Math.PI * Math.atan(Math.exp(Math.PI * (1 - 2 * down / 2 ** z))) - 90;
    return [Math.round(180 * across / 2 ** z), Math.round(100 + latitude), 7, 255][at % 4];
  });
  const bitmap = { width: SIDE, height: SIDE, data };
  return new Response(
    new Uint8Array(path.endsWith("jpg") ? encodeJpeg(bitmap) : encodePng(bitmap, 4)),
  );
}

function assertPlace(color: ArrayLike<number>, longitude: number, latitude: number): void {
  const want = [(longitude + 180) % 360 / 2, 100 + latitude];
  assert.ok(
    want.every((it, i) => Math.abs(color[i] - it) <= 2),
    `got ${Array.from(color)}, expected ${want}`,
  );
}

const from = ({ url }: { url: string }, extension = "png") => ({
  source: `${url}/{z}/{x}/{y}.${extension}`,
  cache: false,
});

Deno.test("tiles are put together in Web Mercator, and reprojected", async () => {
  await using server = serve(tile);
  const options = { ...from(server), region: [-180, 180, -90, 0], zoom: 1 };
  const south = await loadTileMap(options);
  assertClose(south.region, [-HALF, HALF, -HALF, 0]);
  assert.deepEqual([south.x.length, south.y.length, south.bands, south.epsg], [128, 64, 3, 3857]);
  assert.deepEqual(server.asked.toSorted(), ["/1/0/1.png", "/1/1/1.png"]);
  for (const extension of ["png", "jpg"]) {
    const image = await loadTileMap({
      ...from(server, extension),
      region: [150, -150, -40, 75],
      zoom: 3,
      crs: "OGC:CRS84",
    });
    assertClose(image.region, [135, 225, -40.97989807, 79.17133464], 1e-8);
    for (const [x, y] of [[155, -35], [170, 0], [200, 30], [205, 60], [160, 74]]) {
      assertPlace(pixelAt(image, x, y), x, y);
    }
  }
});

Deno.test("the zoom suits the region and the source", async () => {
  await using server = serve(tile);
  const zoomOf = async (options: Partial<gmt.datasets.TileMapOptions>) => {
    await loadTileMap({ ...from(server), region: [10, 20, 40, 45], ...options });
    return server.asked.at(-1)!.split("/")[1];
  };
  const { source: url } = from(server);
  assert.equal(await zoomOf({}), "7");
  assert.equal(await zoomOf({ zoomAdjust: -2 }), "5");
  assert.equal(await zoomOf({ source: { url, maxZoom: 4 } }), "4");
  assert.equal(await zoomOf({ region: "g" }), "1");
  assert.equal(await zoomOf({ region: "122/20/146/45+r", zoomAdjust: -1 }), "4");
  assert.equal(await zoomOf({ region: [0, HALF / 2, 0, 1e6], lonlat: false }), "3");
  await zoomOf({ source: { url: `${server.url}/{z}/{x}/{-y}{r}.{ext}`, ext: "jpg" }, zoom: 2 });
  assert.equal(server.asked.at(-1), "/2/2/2.jpg");
  server.asked.length = 0;
  await assert.rejects(zoomOf({ zoom: 14 }), /takes \d+ tiles, expected at most 400/);
  await assert.rejects(zoomOf({ source: { url, maxZoom: 4 }, zoom: 5 }), /0 to 4 for this source/);
  await assert.rejects(zoomOf({ region: [0, 1e6, 0, 1e6] }), /lonlat: false/);
  await assert.rejects(zoomOf({ source: `${server.url}/tile.png` }), /with \{z\}, \{x\} and \{y\}/);
  await assert.rejects(zoomOf({ source: `${url}?key={apikey}` }), /a field for \{apikey\}/);
  await assert.rejects(zoomOf({ crs: "EPSG:32633" as never }), gmt.GMTOptionError);
  assert.deepEqual(server.asked, []);
});

Deno.test("tilemap puts each place where the map has it", async () => {
  await using server = serve(tile);
  const region = [-20, 100, -10, 70];
  const { data, width, height } = decode(
    await picture(async (fig) => {
      await fig.tilemap({ ...from(server), region, projection: "Q240p" });
      assert.deepEqual([...fig.region], region);
    }),
  );
  assertClose([width, height], [240, 160], 0.02);
  for (const [x, y] of [[-15, 65], [40, 30], [95, -5], [10, 50]]) {
    const at = 4 * (2 * (70 - y) * width + 2 * (x + 20));
    assertPlace(data.subarray(at, at + 3), x, y);
  }
  using folder = tempFolder();
  const metres = { ...from(server), region: [1e6, 5e6, 1e6, 4e6], lonlat: false, zoom: 2 };
  (await loadTileMap(metres)).save(folder.file("a.tif"));
  await assertDraws(
    async (fig) => {
      await fig.tilemap({
        ...metres,
        projection: "X4c",
        frame: true,
        noClip: true,
        monochrome: true,
      });
      await fig.tilemap({ ...metres, projection: "X2c", dpi: 40, shading: 0.3 });
    },
    "gmt grdimage a.tif -JX4c -B -N -M\ngmt grdimage a.tif -R1e6/5e6/1e6/4e6 -JX2c -E40 -I0.3",
    folder.path,
  );
});

Deno.test("few requests run at once, with a user agent, and the cache spares the rest", async () => {
  using folder = tempFolder();
  let [open, most, working] = [0, 0, true];
  const agents = new Set();
  await using server = serve(async (path, request) => {
    agents.add(request.headers.get("user-agent"));
    most = Math.max(most, ++open);
    await new Promise((resolve) => setTimeout(resolve, 10));
    open--;
    return working ? tile(path) : new Response(null, { status: 503 });
  });
  const options = {
    ...from(server),
    region: "d",
    zoom: 2,
    cache: folder.file("tiles"),
    maxRetries: 0,
  };
  const [first] = await Promise.all([loadTileMap(options), loadTileMap({ ...options, zoom: 1 })]);
  assert.deepEqual([server.asked.length, most <= 4], [20, true]);
  assert.match([...agents].join(), /^gmtts [^,]*$/);
  assert.deepEqual((await loadTileMap(options)).data, first.data);
  assert.equal(server.asked.length, 20);
  const kept = Array.from(
    Deno.readDirSync(options.cache),
    ({ name }) => `${options.cache}/${name}`,
  );
  for (const path of kept) Deno.writeTextFileSync(path, "damaged");
  assert.deepEqual((await loadTileMap(options)).data, first.data);
  for (const path of kept) Deno.utimeSync(path, 1000, 1000);
  working = false;
  assert.deepEqual((await loadTileMap(options)).data, first.data);
  assert.equal(server.asked.length, 52);
  working = true;
  const unwritable = `${folder.file("file", "")}/tiles`;
  await loadTileMap({ ...options, zoom: 0, cache: unwritable, headers: { "User-Agent": "mine" } });
  assert.ok(agents.has("mine"));
});

Deno.test("failures are tried again within bounds, and then named", async () => {
  using folder = tempFolder();
  let answers: (number | string)[] = [];
  const hung = Promise.withResolvers<void>();
  await using server = serve(async (path) => {
    const next = answers.shift();
    if (next === "hang") await hung.promise;
    if (typeof next === "number") return new Response(null, { status: next });
    return next ? new Response(next) : tile(path);
  });
  const load = (planned: typeof answers, options = {}) => {
    [answers, server.asked.length] = [planned, 0];
    const source = `${from(server).source}?key=secret`;
    return loadTileMap({ source, cache: false, region: "d", zoom: 0, ...options });
  };
  try {
    await load([503, 429], { wait: 0.01 });
    assert.equal(server.asked.length, 3);
    await assert.rejects(
      load([500, 500], { maxRetries: 1 }),
      /0\/0\/0.png in 2 tries: the server answered 500/,
    );
    await assert.rejects(
      load([404]),
      (error: Error) => error instanceof gmt.GMTNetworkError && !/secret/.test(error.message),
    );
    assert.equal(server.asked.length, 1);
    await assert.rejects(
      load(["<html>"], { cache: folder.path }),
      /"<html>", expected a PNG or a JPEG/,
    );
    assert.deepEqual(folder.names(), []);
    await assert.rejects(
      load(["hang"], { timeout: 0.05, maxRetries: 0 }),
      /no answer came within 0.05 s/,
    );
    const stop = new AbortController();
    const stopped = load(["hang"], { signal: stop.signal });
    stop.abort();
    await assert.rejects(stopped, { name: "AbortError" });
  } finally {
    hung.resolve();
  }
  using fig = new gmt.Figure();
  const offline = { ...from({ url: closedPort() }), region: [0, 10, 0, 10], maxRetries: 0 };
  await assert.rejects(
    fig.tilemap(offline),
    (error: Error) =>
      error instanceof gmt.GMTNetworkError && /cannot be reached/.test(error.message),
  );
});
