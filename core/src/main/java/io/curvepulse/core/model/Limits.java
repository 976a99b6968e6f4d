package io.curvepulse.core.model;

/** Bounds on input, well above real use. What goes past one is rejected. */
public final class Limits {
    public static final int MESSAGE_BYTES = 4 << 20;
    public static final int POINTS_PER_CURVE = 100_000;
    public static final int NESTING_DEPTH = 32;
    public static final int NAME_CHARS = 1024;
    public static final int BUFFERED_READINGS_PER_SERIES = 1_000_000;
    public static final int REJECTED_INPUT_CHARS = 2048;

    /** The largest size of a value; sums of squares of such values still fit a double. */
    public static final double VALUE_MAGNITUDE = 1e100;

    private Limits() {}
}
