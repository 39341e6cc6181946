/** Projections as objects, each with its own named parameters. Angles are in degrees. */
import type { Length } from "../style/length.ts";

/** How large a map is drawn. Give at most one. The default fits a panel or inset, or is 15 cm wide. */
export interface ProjectionSize {
  /** The map's width, or `"?"` for the size that fits the panel or inset. */
  width?: Length;
  /** The map's height. */
  height?: Length;
  /**
   * A ratio such as `"1:1000000"`, or the length of one degree. For an azimuthal projection or a
   * perspective, a ratio, or `"LENGTH/LATITUDE"` for the distance from the centre to that latitude.
   */
  scale?: Length;
}

/** A projection that has a central meridian. */
export interface MeridianProjection extends ProjectionSize {
  /** The longitude in the middle of the map. The default is the middle of the region. */
  centralMeridian?: number;
}

/** A projection that has a central point. */
export interface CentredProjection extends MeridianProjection {
  /**
   * The latitude of the centre. The default is the middle of the region, or for an azimuthal
   * projection the pole that the region goes round. For a conic or transverse one it moves only the
   * origin of projected coordinates, by default midway between the parallels or on the equator.
   */
  centralLatitude?: number;
}

/** A projection for the whole world. */
export interface WorldProjection extends MeridianProjection {
  /** Hammer, Mollweide, Eckert's two and the sinusoidal keep areas; the others are compromises. */
  name:
    | "robinson"
    | "winkelTripel"
    | "hammer"
    | "mollweide"
    | "eckertIV"
    | "eckertVI"
    | "sinusoidal"
    | "vanDerGrinten"
    | "miller";
}

/** A projection with straight meridians and parallels. */
export interface CylindricalProjection extends MeridianProjection {
  /** Mercator keeps shapes, and cannot show a pole. The equidistant one is the plate carrée. */
  name: "mercator" | "cylindricalEqualArea" | "cylindricalEquidistant" | "cylindricalStereographic";
  /** The latitude at which the scale is true. The default is the equator. */
  standardParallel?: number;
}

/** A projection that is true along its central meridian, for regions that run north to south. */
export interface TransverseProjection extends CentredProjection {
  /** The transverse Mercator keeps shapes. */
  name: "transverseMercator" | "cassini" | "polyconic";
}

/** A zone of the Universal Transverse Mercator. */
export interface UTMProjection extends ProjectionSize {
  /** The projection's name. */
  name: "utm";
  /**
   * From 1 to 60, or that with the letter of a latitude band, such as `"54S"` (32° to 40° north).
   * The default is the zone in the middle of the region.
   */
  zone?: number | string;
  /** Which origin northings count from, for a `zone` that is a number. The default suits the region. */
  hemisphere?: "north" | "south";
}

/** A Mercator round any great circle, which one of `azimuth`, `through` and `pole` sets. */
export interface ObliqueMercatorProjection extends CentredProjection {
  /** The projection's name. */
  name: "obliqueMercator";
  /** The direction of the great circle at the centre, clockwise from north. */
  azimuth?: number;
  /** The longitude and latitude of a second point on it. */
  through?: ArrayLike<number>;
  /** The longitude and latitude of its pole. */
  pole?: ArrayLike<number>;
  /** Lets that pole lie in the southern hemisphere, where it would be swapped for its antipode. */
  southernPole?: boolean;
  /** Lays the great circle along the y axis, not the x axis. */
  vertical?: boolean;
}

/** A projection onto a cone, for regions in the middle latitudes. */
export interface ConicProjection extends CentredProjection {
  /** Albers keeps areas, Lambert shapes, and the equidistant one distances along meridians. */
  name: "albers" | "lambertConic" | "equidistantConic";
  /** The two latitudes with a true scale. The default is a sixth in from each end of the region. */
  standardParallels?: ArrayLike<number>;
}

/** A projection onto a plane that touches the globe at the centre. */
export interface AzimuthalProjection extends CentredProjection {
  /**
   * Lambert keeps areas, and the equidistant one distances from the centre. The gnomonic draws great
   * circles straight. The orthographic is the globe from far away.
   */
  name: "lambertAzimuthal" | "azimuthalEquidistant" | "gnomonic" | "orthographic";
  /**
   * How far from the centre the map reaches. The default is 90, but 180 for the equidistant and 60
   * for the gnomonic.
   */
  horizon?: number;
}

/** The azimuthal projection that keeps shapes, usual for the poles. */
export interface StereographicProjection extends CentredProjection {
  /** The projection's name. */
  name: "stereographic";
  /** How far from the centre the map reaches, under 180. The default is 90. */
  horizon?: number;
  /** The latitude at which a `scale` that is a ratio is true, such as -71 for Antarctica. */
  standardParallel?: number;
}

/** The globe as a camera above the centre sees it. */
export interface PerspectiveProjection extends CentredProjection {
  /** The projection's name. */
  name: "perspective";
  /** The camera's height above the surface, in km. The default is `"geosynchronous"`. */
  altitude?: number | "geosynchronous";
  /** The direction in which it looks, clockwise from north. */
  azimuth?: number;
  /** How far it is raised from looking straight down. */
  tilt?: number;
  /** How far it is turned clockwise about its line of sight. */
  twist?: number;
  /** The width and height of its field of view. By default it sees the whole disc. */
  viewport?: ArrayLike<number>;
}

/**
 * How values are spaced along an axis. `"time"` is for dates, `"relativeTime"` for counts of
 * `TIME_UNIT` since `TIME_EPOCH`, and `"degrees"` for longitudes or latitudes, unprojected.
 */
export type AxisType = "linear" | "log" | "power" | "time" | "relativeTime" | "degrees";

/** A graph with axes at right angles. */
export interface CartesianProjection {
  /** The projection's name. */
  name: "cartesian";
  /**
   * The length of the x axis, `"?"` to fit the panel or inset, or 0 for the same scale as y. The
   * default is that of y; without either, it fits a panel or inset, or is 15 cm.
   */
  width?: Length;
  /** The length of the y axis: by default that of x, or 0 for the same scale as x. */
  height?: Length;
  /** The length of one unit, or a ratio such as `"1:5000"`, in place of those: one, or x and y. */
  scale?: Length | readonly Length[];
  /** The spacing along x. The default is `"linear"`, or `"power"` with `xPower`. */
  xType?: AxisType;
  /** The spacing along y. The default is `"linear"`, or `"power"` with `yPower`. */
  yType?: AxisType;
  /** The power to which x is raised, such as 0.5. */
  xPower?: number;
  /** The power to which y is raised. */
  yPower?: number;
  /** Makes x grow to the left. */
  reverseX?: boolean;
  /** Makes y grow downwards, as depth does. */
  reverseY?: boolean;
}

/** A graph of angle and radius. For a map of a pole, use `"stereographic"`. */
export interface PolarProjection {
  /** The projection's name. */
  name: "polar";
  /** The graph's width, or `"?"` to fit the panel or inset, as by default. Elsewhere it is 15 cm. */
  width?: Length;
  /** The length of one unit of radius, in place of `width`. */
  scale?: Length;
  /** Counts angles clockwise from the top, as azimuths, not anticlockwise from the right. */
  clockwise?: boolean;
  /** The angle that goes where 0 would. */
  rotation?: number;
  /** The radius of a hole left in the middle. */
  hole?: Length;
  /**
   * Makes the radius grow inwards: to the top of the region (`true`), to 90° (`"elevation"`), to the
   * radius of the planet, or to the value given.
   */
  inward?: boolean | "elevation" | "planet" | number;
  /** Numbers the radius as depth: below the top of the region (`true`), the planet's radius, or a value. */
  depth?: boolean | "planet" | number;
  /** Writes the angles as longitudes or as latitudes. */
  angles?: "longitude" | "latitude";
}

/** The projection that suits the region, as `chooseProjection` picks it. */
export interface AutoProjection {
  /** The projection's name. */
  name: "auto";
  /** The map's width. The default fits a panel or inset; elsewhere it is 15 cm, or less if tall. */
  width?: Length;
}

/** One of GMT's projections, by name. */
export type NamedProjection =
  | WorldProjection
  | CylindricalProjection
  | TransverseProjection
  | UTMProjection
  | ObliqueMercatorProjection
  | ConicProjection
  | AzimuthalProjection
  | StereographicProjection
  | PerspectiveProjection
  | CartesianProjection
  | PolarProjection;

/** What `chooseProjection` may be told. */
export interface ChooseProjectionOptions {
  /** Whether the region is in longitude and latitude. By default it is, if it can be. */
  geographic?: boolean;
  /** The map's width. The default is 15 cm, or less if the map is tall. */
  width?: Length;
}
