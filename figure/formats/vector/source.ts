/** A vector file as its layers, whatever its format. */
import { parseCrs, sameCrs } from "../../geo/crs.ts";
import { reproject } from "../../geo/reproject.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { looseName } from "../columns/columns.ts";
import type { Column, FeatureOptions } from "../columns/types.ts";
import { concatenateFeatures, type FeatureData } from "./feature_data.ts";

/** What a layer holds. */
export interface LayerSummary {
  /** Its name, for the option `layer`. */
  name: string;
  /** The number of features. */
  count: number;
  /** The types of their geometries, such as `"Polygon"`. */
  geometry: string;
  /** Their CRS, if it is known. */
  crs?: string;
  /** Their properties. */
  columns: Pick<Column, "name" | "kind">[];
}

/** One layer, which is read when it is asked for. */
export interface VectorLayer {
  name: string;
  read(): FeatureData;
  /** What it holds, where that is known without reading it. */
  summary?(): LayerSummary;
}

/** An opened vector file. */
export interface VectorSource {
  format: string;
  layers: VectorLayer[];
  /** Reads the file when no layer is named, if its layers belong together. */
  readAll?(): FeatureData;
}

/** The name of a file without its folder and extension. */
export const stemOf = (path: string): string => path.replace(/^.*[\\/]|\.[^.\\/]*$/gs, "");

/** A file that has one layer. */
export const oneLayer = (format: string, name: string, read: () => FeatureData): VectorSource => (
  { format, layers: [{ name, read }] }
);

function readChosen({ layers, readAll }: VectorSource, label: string, layer?: string | number) {
  if (layer === undefined && readAll && layers.length) return readAll();
  if (layer === undefined && layers.length === 1) return layers[0].read();
  const names = layers.map(({ name }) => name);
  const refuse = (cause: string) => new GMTDataError(`Cannot read ${label}: ${cause}`);
  if (!layers.length) throw refuse("it holds no points, lines or polygons");
  if (layer === undefined) {
    throw refuse(
      `it has ${names.length} layers. Give the read option layer: ${listed(names.slice(0, 20))}`,
    );
  }
  const named = (same: (a: string) => string) =>
    layers.filter(({ name }) => same(name) === same(`${layer}`));
  const found = [named(String), named(looseName), [layers[layer as number]]]
    .find(([first]) => first?.read);
  // Several folders of KML may have one name.
  if (found) return joinFeatures(found.map(({ read }) => read()));
  throw refuse(
    `got the layer ${show(layer)}, expected ${listed(names.slice(0, 20))}.` +
      didYouMean(`${layer}`, names),
  );
}

/** The features of the layer that `options` name, in the CRS that they give if they give one. */
export function readSource(
  source: VectorSource,
  label: string,
  { layer, crs }: FeatureOptions,
): FeatureData {
  const data = readChosen(source, label, layer);
  return crs === undefined ? data : { ...data, crs: parseCrs(crs) };
}

/** Features one after another, in the CRS of the first that have one. */
export function joinFeatures(all: readonly FeatureData[]): FeatureData {
  const target = all.find(({ crs }) => crs)?.crs;
  return concatenateFeatures(all.map((data) => {
    if (!data.crs || sameCrs(data.crs, target!)) return data;
    return { ...data, geometries: reproject(data.geometries, data.crs, target!).geometries };
  }));
}
