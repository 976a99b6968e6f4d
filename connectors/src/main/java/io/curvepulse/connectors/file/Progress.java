package io.curvepulse.connectors.file;

/** Hears how far the reader has got, many times a second. */
@FunctionalInterface
public interface Progress {
    /** The share is of one pass over the file. */
    void update(String file, String activity, double share);
}
