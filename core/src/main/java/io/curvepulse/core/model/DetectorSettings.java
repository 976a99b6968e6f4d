package io.curvepulse.core.model;

import java.io.Serializable;

/**
 * Everything that shapes a detector. Start from {@link #builder()}.
 *
 * @param window curves in the rolling window
 * @param falseAlertsEvery on a series that does not change, at most one alert in this many curves
 * @param basisSize basis functions at most; a series with fewer points a curve gets fewer
 * @param transform what was applied to the curves already, so that alerts can speak in the original units
 * @param weeklyPattern whether to learn the weekday's effect (and the hour's, for hourly curves)
 * @param yearlyPattern whether to learn the season's effect
 */
public record DetectorSettings(
        Method method,
        int window,
        int falseAlertsEvery,
        BasisKind basis,
        int basisSize,
        Timeline timeline,
        Transform transform,
        boolean weeklyPattern,
        boolean yearlyPattern,
        MinimumEffect minimumEffect)
        implements Serializable {

    public DetectorSettings {
        requireBetween("the window", window, 60, 100_000);
        requireBetween("the number of curves per false alert", falseAlertsEvery, 20, 1_000_000_000);
        requireBetween("the basis size", basisSize, 1, 101);
    }

    private static void requireBetween(String what, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UnusableInputException(what + " must be between " + least + " and " + most + ", not " + value);
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Collects settings; those not set keep their defaults. */
    public static final class Builder {
        private Method method = Method.CALIBRATED;
        private int window = 200;
        private int falseAlertsEvery = 1000;
        private BasisKind basis = BasisKind.FOURIER;
        private int basisSize = 21;
        private Timeline timeline = Timeline.UTC_DAYS;
        private Transform transform = Transform.NONE;
        private boolean weeklyPattern = true;
        private boolean yearlyPattern = true;
        private MinimumEffect minimumEffect = MinimumEffect.NONE;

        private Builder() {}

        public Builder method(Method method) {
            this.method = method;
            return this;
        }

        public Builder window(int window) {
            this.window = window;
            return this;
        }

        public Builder falseAlertsEvery(int falseAlertsEvery) {
            this.falseAlertsEvery = falseAlertsEvery;
            return this;
        }

        public Builder basis(BasisKind basis) {
            this.basis = basis;
            return this;
        }

        public Builder basisSize(int basisSize) {
            this.basisSize = basisSize;
            return this;
        }

        public Builder timeline(Timeline timeline) {
            this.timeline = timeline;
            return this;
        }

        public Builder transform(Transform transform) {
            this.transform = transform;
            return this;
        }

        public Builder weeklyPattern(boolean weeklyPattern) {
            this.weeklyPattern = weeklyPattern;
            return this;
        }

        public Builder yearlyPattern(boolean yearlyPattern) {
            this.yearlyPattern = yearlyPattern;
            return this;
        }

        public Builder minimumEffect(MinimumEffect minimumEffect) {
            this.minimumEffect = minimumEffect;
            return this;
        }

        public DetectorSettings build() {
            return new DetectorSettings(
                    method,
                    window,
                    falseAlertsEvery,
                    basis,
                    basisSize,
                    timeline,
                    transform,
                    weeklyPattern,
                    yearlyPattern,
                    minimumEffect);
        }
    }
}
