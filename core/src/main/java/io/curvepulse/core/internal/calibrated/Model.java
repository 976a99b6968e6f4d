package io.curvepulse.core.internal.calibrated;

import io.curvepulse.core.internal.linear.Triangle;
import io.curvepulse.core.internal.linear.Vectors;
import io.curvepulse.core.internal.linear.Whitener;
import io.curvepulse.core.internal.state.StateReader;
import io.curvepulse.core.internal.state.StateWriter;
import io.curvepulse.core.model.Timeline;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is known of a series at one time: its calendar, its level, its noise and how far it usually wanders.
 *
 * @param level the mean of the adjusted curves of late
 */
record Model(WeeklyPattern weekly, YearlyPattern yearly, double[] level, Noise noise, List<Wander> wanders) {
    /** Adds a multiple of the weekly and yearly effects at this time to a row. */
    void addCalendar(double[] row, double factor, long time) {
        weekly.addTo(row, factor, time);
        yearly.addTo(row, factor, time);
    }

    /** The coefficients less what the calendar explains. */
    double[] adjust(double[] coefficients, long time) {
        double[] adjusted = coefficients.clone();
        addCalendar(adjusted, -1, time);
        return adjusted;
    }

    double[][] adjust(double[][] rows, long[] times) {
        return yearly.removeFrom(weekly.removeFrom(rows, times), times);
    }

    double[] expected(long time) {
        double[] expected = level.clone();
        addCalendar(expected, 1, time);
        return expected;
    }

    /** What is left of the coefficients once the expected curve is taken off. */
    double[] surprise(double[] coefficients, long time) {
        return Vectors.minus(coefficients, expected(time));
    }

    Model withWeekly(WeeklyPattern weekly) {
        return new Model(weekly, yearly, level, noise, wanders);
    }

    Model withLevel(double[] level) {
        return new Model(weekly, yearly, level, noise, wanders);
    }

    /** The same, with the wandering measured on a past whose means, whitened by this model's noise, are given. */
    Model withWanders(Past past, double[][] whiteMeans) {
        double[][] adjusted = yearly.whitened(noise).removeFrom(whiteMeans, past.times());
        double least = weekly.cancels() ? 1 : 1 + 1 / weekly.repeats();
        return new Model(
                weekly,
                yearly,
                level,
                noise,
                Scales.PAST.stream()
                        .map(blocks -> Wander.fit(past, adjusted, noise, blocks, least))
                        .toList());
    }

    /** The same, trusting the AR(1) alone. */
    Model withoutPast() {
        Triangle unit = new Triangle(level.length);
        unit.addToDiagonal(1);
        return new Model(
                weekly, yearly, level, noise, List.of(new Wander(1, new Whitener(unit), 0, new double[level.length])));
    }

    Gauge gauge(int before, int after) {
        if (before > Scales.BASELINE || after > Scales.LONGEST) {
            return new Gauge(noise, wanders.get(wanders.size() - 1).compounded(), before, after);
        }
        int index = 0;
        while (index + 1 < wanders.size() && wanders.get(index).blocks() * Past.BLOCK < after) {
            index++;
        }
        return new Gauge(noise, wanders.get(index), before, after);
    }

    void write(StateWriter out) {
        weekly.write(out);
        out.putRows(yearly.amplitudes());
        out.putVector(level);
        noise.write(out);
        out.putInt(wanders.size());
        wanders.forEach(wander -> wander.write(out));
    }

    static Model read(StateReader in, Timeline timeline) {
        return new Model(
                WeeklyPattern.read(in, timeline),
                new YearlyPattern(in.getRows()),
                in.getVector(),
                Noise.read(in),
                IntStream.range(0, in.getInt()).mapToObj(i -> Wander.read(in)).toList());
    }
}
