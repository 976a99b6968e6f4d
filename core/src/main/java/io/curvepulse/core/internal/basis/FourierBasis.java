package io.curvepulse.core.internal.basis;

/** The constant, then a cosine and a sine for each frequency. */
record FourierBasis(int size) implements Basis {
    @Override
    public boolean isPeriodic() {
        return true;
    }

    @Override
    public double[] at(double position) {
        double[] values = new double[size];
        values[0] = 1;
        double turnCosine = StrictMath.cos(2 * Math.PI * position);
        double turnSine = StrictMath.sin(2 * Math.PI * position);
        double cosine = Math.sqrt(2);
        double sine = 0;
        for (int i = 1; i < size; i += 2) {
            values[i] = cosine * turnCosine - sine * turnSine;
            sine = sine * turnCosine + cosine * turnSine;
            cosine = values[i];
            if (i + 1 < size) {
                values[i + 1] = sine;
            }
        }
        return values;
    }
}
