import type { Curve, Plate, Ruling, Warped } from "../../generated/library";
import { library } from "./module";

export type { Plate, Ruling, Warped };

export interface PlateOptions {
  /** How many to return, from 2 to 10,000. Default 100. */
  rulings?: number;
  /** The warp, in degrees, above which a stretch is listed in `warped`. Default 0.1. */
  tolerance?: number;
}

/**
 * The straight lines from edge `a` to edge `b` along which a flat plate bends to fit both, as
 * nearly as any can, and the plate laid flat. The first ruling joins the edges' first ends and the
 * last their last ends, and none cross.
 */
export function developPlate(a: Curve, b: Curve, options: PlateOptions = {}): Plate {
  return library().developPlate(a, b, options);
}
