/** What the `gmtts` command needs of the library beyond its public API. None of it is stable. */

// gmtts doctor
export { library } from "../../ffi/library.ts";

// gmtts run --watch
export { toBytes } from "../export/mod.ts";
export { canvasOf } from "../figure.ts";

// gmtts view
export { byGeometry, type GeometryTable } from "../draw/helpers/features.ts";
export { featuresIn } from "../inputs/mod.ts";
export { splitName } from "../gmt/mod.ts";
export { loadTable } from "../inputs/table_source.ts";
export { canBeGeographic, poleOf } from "../options/projection_auto.ts";
