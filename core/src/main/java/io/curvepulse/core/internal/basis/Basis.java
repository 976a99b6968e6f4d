package io.curvepulse.core.internal.basis;

import io.curvepulse.core.model.BasisKind;

/** Functions that are orthonormal on [0, 1], ordered from the constant to the finest. */
public sealed interface Basis permits FourierBasis, SplineBasis {
    static Basis of(BasisKind kind, int size) {
        return switch (kind) {
            case FOURIER -> new FourierBasis(size);
            case BSPLINE -> SplineBasis.of(size);
        };
    }

    int size();

    /** Whether a curve's end meets its start. */
    boolean isPeriodic();

    /** Every function's value at one position. */
    double[] at(double position);
}
