// The same three jobs for each package, each by the quickest route that the package offers.
//
// A function here does the set-up, which is not timed, and returns the job, which is. A job returns
// new storage that holds every point, in whatever layout suits its package.
import nurbs from "nurbs";
import { Vector3, Vector4 } from "three";
import { calcBSplinePoint, calcSurfacePoint } from "three/addons/curves/NURBSUtils.js";
// Its main entry needs a `window`.
import verb from "verb-nurbs/build/js/verb.es.js";

const { Eval, Make } = verb.eval;

/** Its evaluator is generated code, and writes into an array that is used again. */
const nurbsPackage = {
  name: "nurbs",
  curve({ degree, knots, points, weights }, us) {
    const evaluate = nurbs({ degree, knots, points, weights }).evaluator();
    return () => {
      const [values, point] = [new Float64Array(3 * us.length), [0.5, 0.5, 0.5]];
      for (let i = 0; i < us.length; i++) {
        evaluate(point, us[i]);
        values[3 * i] = point[0];
        values[3 * i + 1] = point[1];
        values[3 * i + 2] = point[2];
      }
      return values;
    };
  },
  grid({ degreeU, degreeV, knotsU, knotsV, points }, us, vs) {
    const spline = nurbs({ degree: [degreeU, degreeV], knots: [knotsU, knotsV], points });
    const evaluate = spline.evaluator();
    return () => {
      const [values, point] = [new Float64Array(3 * us.length * vs.length), [0.5, 0.5, 0.5]];
      for (let i = 0, k = 0; i < us.length; i++) {
        for (let j = 0; j < vs.length; j++) {
          evaluate(point, us[i], vs[j]);
          values[k++] = point[0];
          values[k++] = point[1];
          values[k++] = point[2];
        }
      }
      return values;
    };
  },
};

/** Its low-level functions, which skip the weights of a polynomial spline. */
const verbPackage = {
  name: "verb-nurbs",
  curve({ degree, knots, points, weights }, us) {
    const controlPoints = weights ? Eval.homogenize1d(points, weights) : points;
    const [data, last] = [{ degree, knots, controlPoints }, points.length - 1];
    return () => {
      const values = new Float64Array(3 * us.length);
      for (let i = 0; i < us.length; i++) {
        const point = Eval.curvePointGivenN(last, data, us[i]);
        const weight = weights ? point[3] : 1;
        values[3 * i] = point[0] / weight;
        values[3 * i + 1] = point[1] / weight;
        values[3 * i + 2] = point[2] / weight;
      }
      return values;
    };
  },
  /** It has a function for even grids, which finds the basis once for each parameter. */
  grid({ points, ...rest }, us, vs) {
    const data = { ...rest, controlPoints: points };
    return () => Eval.surfaceRegularSamplePoints(data, us.length - 1, vs.length - 1);
  },
  interpolate: (points) => () => {
    const { degree, knots, controlPoints } = Make.rationalInterpCurve(points, 3, true);
    return { degree, knots, points: controlPoints };
  },
};

/** The functions beneath its classes. */
const threePackage = {
  name: "three",
  curve({ degree, knots, points, weights }, us) {
    const net = points.map((point, i) => new Vector4(...point, weights?.[i] ?? 1));
    return () => {
      const values = new Float64Array(3 * us.length);
      for (let i = 0; i < us.length; i++) {
        const { x, y, z, w } = calcBSplinePoint(degree, knots, net, us[i]);
        values[3 * i] = x / w;
        values[3 * i + 1] = y / w;
        values[3 * i + 2] = z / w;
      }
      return values;
    };
  },
  grid({ degreeU, degreeV, knotsU, knotsV, points }, us, vs) {
    const net = points.map((row) => row.map((point) => new Vector4(...point, 1)));
    return () => {
      const [values, point] = [new Float64Array(3 * us.length * vs.length), new Vector3()];
      for (let i = 0; i < us.length; i++) {
        for (let j = 0; j < vs.length; j++) {
          calcSurfacePoint(degreeU, degreeV, knotsU, knotsV, net, us[i], vs[j], point);
          point.toArray(values, 3 * (i * vs.length + j));
        }
      }
      return values;
    };
  },
};

export const PEERS = [nurbsPackage, verbPackage, threePackage];
