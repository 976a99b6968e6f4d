package io.curvepulse.core.model;

/** The orthonormal functions that a curve is fitted to. */
public enum BasisKind {
    FOURIER,
    /** Cubic B-splines, for curves whose ends differ. */
    BSPLINE
}
