package io.curvepulse.core.internal.assembly;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** One number for each of a series' last periods. Their median is what the series "usually" has. */
final class RecentValues {
    private static final int KEPT = 21;

    private final long[] newestFirst = new long[KEPT];
    private int size;

    void add(long value) {
        System.arraycopy(newestFirst, 0, newestFirst, 1, KEPT - 1);
        newestFirst[0] = value;
        size = Math.min(size + 1, KEPT);
    }

    boolean isEmpty() {
        return size == 0;
    }

    long lowerMedian() {
        return ranked((size - 1) / 2);
    }

    long upperMedian() {
        return ranked(size / 2);
    }

    private long ranked(int rank) {
        long[] sorted = Arrays.copyOf(newestFirst, size);
        Arrays.sort(sorted);
        return sorted[rank];
    }

    void write(DataOutput out) throws IOException {
        out.writeByte(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(newestFirst[i]);
        }
    }

    void read(DataInput in) throws IOException {
        size = in.readUnsignedByte();
        for (int i = 0; i < size; i++) {
            newestFirst[i] = in.readLong();
        }
    }
}
