package io.curvepulse.core.internal.calibrated;

import java.util.List;
import java.util.stream.IntStream;

/** The stretches that are compared, in curves. */
final class Scales {
    /** The curves before a possible change that it is held against. */
    static final int BASELINE = 42;

    static final int SHORTEST_BASELINE = 14;

    /** A change is never dated later than this many curves before the newest. */
    static final int FEWEST_AFTER = 3;

    /** A change is confirmed once it has lasted this long, which no holiday does. */
    static final int LASTING = 28;

    static final int LONGEST = 42;

    /** A suspicion that is not confirmed when its first date is this old is retracted. */
    static final int PATIENCE = LONGEST + FEWEST_AFTER;

    /** The lengths of the recent side that every curve is tested at. */
    static final List<Integer> RECENT = List.of(5, 7, 10, 14, 21, LASTING, LONGEST);

    /** The lengths of the recent side, in blocks, at which the past is measured. */
    static final List<Integer> PAST = List.of(1, 2, 4, 6);

    private Scales() {}

    /** A contrast is tested on its first few terms too, so that fine ones cost a broad change no power. */
    static int[] terms(int size) {
        return IntStream.of(1, 3, 5, 9, 21, 45, size)
                .filter(terms -> terms <= size)
                .distinct()
                .toArray();
    }
}
