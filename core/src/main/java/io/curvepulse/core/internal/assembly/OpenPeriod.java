package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Observation;
import io.curvepulse.core.model.Reading;
import io.curvepulse.core.model.Sourced;
import io.curvepulse.core.model.Timeline;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** What has arrived for one period: a whole curve, or readings in order of time. */
final class OpenPeriod {
    private final long index;
    private final long start;
    private final long end;
    private final Sourced first;
    private long[] times = {};
    private double[] values = {};
    private int readings;

    OpenPeriod(Timeline timeline, long index, Sourced first) {
        this.index = index;
        this.start = timeline.startOf(index);
        this.end = timeline.startOf(index + 1);
        this.first = first;
        add(first.observation());
    }

    long index() {
        return index;
    }

    long start() {
        return start;
    }

    long end() {
        return end;
    }

    /** The record that opened the period. */
    Sourced first() {
        return first;
    }

    int size() {
        return first.observation() instanceof Curve curve ? curve.values().length : readings;
    }

    /** The part of the period for which readings may still be to come. */
    long restMillis() {
        return readings == 0 ? 0 : end - times[readings - 1];
    }

    /** Adds a reading, unless the period already has a value for its time. A whole curve never joins anything. */
    boolean add(Observation observation) {
        if (first.observation() instanceof Curve || !(observation instanceof Reading reading)) {
            return false;
        }
        boolean newest = readings == 0 || reading.time() > times[readings - 1];
        int at = newest ? readings : -1 - Arrays.binarySearch(times, 0, readings, reading.time());
        if (at < 0) {
            return false;
        }
        if (readings == times.length) {
            times = Arrays.copyOf(times, Math.max(24, 2 * readings));
            values = Arrays.copyOf(values, times.length);
        }
        System.arraycopy(times, at, times, at + 1, readings - at);
        System.arraycopy(values, at, values, at + 1, readings - at);
        times[at] = reading.time();
        values[at] = reading.value();
        readings++;
        return true;
    }

    /** Whether nothing more is expected: it is a whole curve, or has a reading at every step from start to end. */
    boolean isFull(long step) {
        if (readings == 0) {
            return true;
        }
        if (restMillis() > step
                || times[0] - start >= step
                || times[readings - 1] - times[0] != (readings - 1) * step) {
            return false;
        }
        for (int i = 1; i < readings; i++) {
            if (times[i] - times[i - 1] != step) {
                return false;
            }
        }
        return true;
    }

    /** The period's content, ready to be measured and made a curve. */
    Shape shape(Timeline timeline) {
        return first.observation() instanceof Curve curve
                ? new WholeShape(new Curve(curve.series(), start, curve.values(), curve.grid()))
                : ReadingsShape.of(first.observation().series(), timeline, index, times, values, readings);
    }

    void write(DataOutput out) throws IOException {
        InputCodec.write(first, out);
        out.writeInt(readings);
        for (int i = 0; i < readings; i++) {
            out.writeLong(times[i]);
        }
        InputCodec.writeDoubles(values, readings, out);
    }

    static OpenPeriod read(Timeline timeline, DataInput in) throws IOException {
        Sourced first = InputCodec.read(in);
        OpenPeriod period =
                new OpenPeriod(timeline, timeline.indexOf(first.observation().time()), first);
        period.readings = in.readInt();
        period.times = new long[period.readings];
        for (int i = 0; i < period.readings; i++) {
            period.times[i] = in.readLong();
        }
        period.values = InputCodec.readDoubles(period.readings, in);
        return period;
    }
}
