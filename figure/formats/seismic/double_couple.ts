/** Moment tensors of double couples, as Mrr, Mtt, Mff, Mrt, Mrf and Mtf, with a moment of 1. */

/** A direction as its parts up, south and east. */
type Vector = [number, number, number];

const sin = (degrees: number) => Math.sin(degrees * Math.PI / 180);
const cos = (degrees: number) => Math.cos(degrees * Math.PI / 180);

const ELEMENTS = [[0, 0], [1, 1], [2, 2], [0, 1], [0, 2], [1, 2]];

/** From a nodal plane: Aki and Richards, box 4.4. */
export function tensorOfPlane(strike: number, dip: number, rake: number): number[] {
  const normal: Vector = [cos(dip), sin(dip) * sin(strike), sin(dip) * cos(strike)];
  const slip: Vector = [
    sin(rake) * sin(dip),
    -cos(rake) * cos(strike) - cos(dip) * sin(rake) * sin(strike),
    cos(rake) * sin(strike) - cos(dip) * sin(rake) * cos(strike),
  ];
  return ELEMENTS.map(([i, j]) => normal[i] * slip[j] + normal[j] * slip[i]);
}

/** From the azimuth and plunge of the axis of tension, and of that of pressure. */
export function tensorOfAxes(tension: number[], pressure: number[]): number[] {
  const [t, p] = [tension, pressure].map(([azimuth, plunge]): Vector => [
    -sin(plunge),
    -cos(plunge) * cos(azimuth),
    cos(plunge) * sin(azimuth),
  ]);
  return ELEMENTS.map(([i, j]) => t[i] * t[j] - p[i] * p[j]);
}
