/** What the `gmtts` command needs of the library beyond its public API. None of it is stable. */

// gmtts doctor
export { library } from "../../ffi/library.ts";

// gmtts run --watch
export { toBytes } from "../export/mod.ts";
export { canvasOf } from "../figure.ts";

// gmtts inspect
export { crsLabel } from "../geo/crs.ts";

// gmtts view
export { byGeometry, type GeometryTable } from "../draw/helpers/features.ts";
export { featuresIn } from "../inputs/mod.ts";
export { planeOf } from "../data/cube/plane.ts";
export { holdsRaster, lonLatLimits, readThinned } from "../data/overview.ts";
export { timeFromParts } from "../formats/columns/date_parts.ts";
export { splitRasterName } from "../formats/raster/open_raster.ts";
export { isVector } from "../formats/vector/detect.ts";
export { openVector } from "../formats/vector/read.ts";
export { toLonLat } from "../geo/reproject.ts";
export { loadTable } from "../inputs/table_source.ts";
export { canBeGeographic, poleOf } from "../options/projection_auto.ts";
export { LATITUDE, LONGITUDE } from "../inputs/lon_lat.ts";
