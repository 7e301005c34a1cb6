"""Spline bases. Both have few non-zero terms in a row."""

import numpy as np
from scipy import linalg, sparse
from scipy.interpolate import BSpline

from mortality.stats.arrays import Floats


def b_spline(x: Floats, knots: Floats, degree: int) -> sparse.csr_array:
    """[x, term]. The first and last of `knots` bound it, and past them the end pieces run on."""
    return BSpline.design_matrix(x, np.pad(knots, degree, "edge"), degree, extrapolate=True)


def b_spline_slopes(x: Floats, knots: Floats, degree: int) -> Floats:
    """[x, term]: the first derivative of `b_spline`."""
    terms = len(knots) + degree - 1
    return BSpline(np.pad(knots, degree, "edge"), np.eye(terms), degree)(x, nu=1)


def natural_spline(x: Floats, knots: Floats) -> sparse.csr_array:
    """[x, knot]: the cubic splines with no curvature at their ends, the constant among them."""
    terms = len(knots) + 2
    curvature = BSpline(np.pad(knots, 3, "edge"), np.eye(terms), 3)(knots[[0, -1]], nu=2)
    # Only the three outer terms curve at an end, so the others stay as they are.
    first, last = linalg.null_space(curvature[:1, :3]), linalg.null_space(curvature[1:, -3:])
    combinations = linalg.block_diag(first, np.eye(terms - 6), last)
    return b_spline(x, knots, 3) @ sparse.csr_array(combinations)
