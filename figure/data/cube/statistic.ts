/** Reads the arguments of `mean`, `sum` and the rest. */
import { describeDims, type Field } from "../../formats/cf/field.ts";
import { roleOfName } from "../../formats/cf/roles.ts";
import { mapDims } from "../../formats/cf/to_layer.ts";
import { GMTDataError } from "../../system/errors.ts";
import { align } from "./align.ts";
import { cellAreas } from "./areas.ts";
import { checkOptions, dimNamed, findDim, isRecord, type Rule } from "./arguments.ts";
import { reduce, type Statistic } from "./reduce.ts";

/** The dimensions that names mean. `lon` and `lat` together are the map, whatever its axes are. */
function dimsNamed(call: string, field: Field, names: readonly unknown[]): string[] {
  const offAxis = names.filter((name) =>
    typeof name === "string" && /^l(on|at)$/.test(roleOfName(name) ?? "") && !findDim(field, name)
  );
  const map = offAxis.length === 2 && (mapDims(field) ?? field.positions?.lon.dims) || [];
  const others = map.length ? names.filter((name) => !offAxis.includes(name)) : names;
  return [...new Set([...map, ...others.map((name) => dimNamed(call, field, name))])];
}

/** A statistic of a field. `asField` gives the field of a cube or a grid of weights. */
export function statisticOf(
  field: Field,
  statistic: Statistic,
  names: unknown,
  options: unknown,
  asField: (value: unknown) => Field | undefined,
): Field {
  const call = `cube.${statistic}`;
  if (isRecord(names) && options === undefined) [names, options] = [undefined, names];
  const rules: Record<string, Rule> = {
    weighted: ["true, false, a Cube or a Grid", (it) => typeof it === "boolean" || !!asField(it)],
  };
  const given = options as { weighted?: unknown; ddof?: number } | undefined;
  if (statistic === "std") {
    rules.ddof = ["0, or with no weights 1", (it) => it === 0 || it === 1 && !given!.weighted];
  }
  checkOptions(call, options, rules);
  const { weighted, ddof } = given ?? {};
  const dims = names === undefined ? field.data.dims : dimsNamed(call, field, [names].flat());
  if (!weighted) return reduce(field, dims, { statistic, ddof });
  if (weighted === true) {
    return reduce(field, dims, { statistic, weights: cellAreas(call, field, dims) });
  }
  const [values, { data: weights }] = align("weigh", field, asField(weighted)!);
  if (weights.dims.some((dim) => !values.data.dims.includes(dim))) {
    throw new GMTDataError(
      `Cannot run ${call}: the weights have ${describeDims(weights)}, and "${field.name}" has ` +
        `only ${describeDims(values.data)}`,
    );
  }
  return reduce(values, dims, { statistic, weights });
}
