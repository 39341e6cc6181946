/** What tile servers ask of us: a key, and patience. */
import assert from "node:assert/strict";
import { tilesOf } from "../../figure/datasets/tile_source.ts";
import { encodePng } from "../../figure/formats/raster/image_codecs.ts";
import * as gmt from "../../mod.ts";
import "../support/mod.ts";
import { serve } from "./server.ts";

const TILE = encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(255) }, 4);
const load = (url: string, options: Partial<gmt.TileOptions> = {}) =>
  gmt.datasets.loadTileMap({
    source: `${url}/{z}/{x}/{y}.png`,
    region: [0, 10, 0, 10],
    zoom: 0,
    cache: false,
    ...options,
  });

// These only write addresses. Nothing is fetched from CARTO.
Deno.test("CARTO's tiles need a key, however they are named", () => {
  const address = (source: gmt.TileSource, apiKey?: string) =>
    tilesOf("tilemap", source, apiKey).address(0, 0, 0);
  const plain = "https://{s}.basemaps.cartocdn.com/light_all/{z}/{x}/{y}.png";
  const keyed = "https://a.basemaps.cartocdn.com/light_all/0/0/0.png?key=";
  const copied = { url: `${plain}?key={apikey}`, apikey: "<insert your API key here>" };
  Deno.env.delete("CARTO_API_KEY");
  for (const source of ["CartoDB.Positron", plain, `${plain}?key=`, copied]) {
    assert.throws(() => address(source), /GMTOptionError: .*API KEY REQUIRED.*"apiKey"/);
    assert.equal(address(source, "a&b"), `${keyed}a%26b`);
  }
  assert.equal(address(`${plain}?key=mine`), `${keyed}mine`);
  assert.equal(address({ ...copied, apikey: "mine" }), `${keyed}mine`);

  Deno.env.set("CARTO_API_KEY", "secret");
  assert.equal(address("CartoDB.Positron"), `${keyed}secret`);
  assert.equal(address("CartoDB.Positron", "given"), `${keyed}given`);
  assert.doesNotMatch(tilesOf("tilemap", "CartoDB.Voyager").label(0, 0, 0), /secret/);
  assert.doesNotMatch(address({ url: plain, subdomains: ["example.org/"] }), /secret/);
  assert.doesNotMatch(address(plain.replace("{s}", "example.org#")), /secret/);
  assert.throws(() => address("https://example.org/{z}/{x}/{y}?k={apikey}"), /field for/);
  assert.throws(() => address("OpenTopoMap", "given"), /"apiKey" needs a "source"/);
  Deno.env.delete("CARTO_API_KEY");
});

Deno.test("apiKey reaches the server, and no error", async () => {
  await using server = serve((_, { url }) =>
    url.endsWith("?k=right") ? new Response(TILE) : new Response(null, { status: 403 })
  );
  const source = `${server.url}/{z}/{x}/{y}.png?k={apikey}`;
  assert.equal((await load("", { source, apiKey: "right" })).x.length, 2);
  const error = await load("", { source, apiKey: "wrong" }).catch((it) => it);
  assert.match(error.message, /403/);
  assert.doesNotMatch(error.message, /wrong/);
});

Deno.test("Retry-After is seconds or a date, and a long wait fails at once", async () => {
  let headers: Record<string, string> | undefined;
  await using server = serve(() => {
    const answer = headers ? new Response(null, { status: 429, headers }) : new Response(TILE);
    headers = undefined;
    return answer;
  });
  // The server's clock need not be ours.
  const date = "Sun, 06 Nov 1994 08:49:37 GMT";
  const anHourOn = [
    "3600",
    "Sun, 06 Nov 1994 09:49:37 GMT",
    "Sunday, 06-Nov-94 09:49:37 GMT",
    "Sun Nov  6 09:49:37 1994",
  ];
  for (const wait of anHourOn) {
    headers = { date, "retry-after": wait };
    await assert.rejects(load(server.url), /GMTNetworkError: .*429.* wait 3600 s, .* 30 s/, wait);
  }
  assert.equal(server.asked.length, 4);

  for (const wait of ["Sun, 06 Nov 1994 07:00:00 GMT", "soon", "-5"]) {
    headers = { date, "retry-after": wait };
    await load(server.url);
  }
  assert.equal(server.asked.length, 10);

  // It is still waiting, not asking again, long after a plain retry would have come.
  headers = { date, "retry-after": "Sun, 06 Nov 1994 08:49:57 GMT" };
  const signal = AbortSignal.timeout(500);
  await assert.rejects(load(server.url, { signal }), { name: "TimeoutError" });
  assert.ok(server.asked.length <= 11);
});
