/**
 * Data from the network: the global grids, pictures and samples on GMT's data server, and map
 * tiles. Each is fetched once and kept on disk.
 *
 * @module
 */
export type { CommonResolution } from "./catalog.ts";
export * from "./earth.ts";
export type { RemoteGridOptions, RemoteImageOptions } from "./load.ts";
export * from "./planets.ts";
export * from "./samples.ts";
export { loadTileMap, type TileMapOptions, type TileOptions } from "./tile_map.ts";
export type { TileProvider, TileSource } from "./tile_source.ts";
