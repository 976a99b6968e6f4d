package io.curvepulse.core.model;

/**
 * One step in the life of a change. The steps share an id, which is derived from the data alone.
 *
 * @param changeTime the first curve of the new regime
 * @param detectedTime the curve that caused this record
 */
public record Alert(String id, String series, Status status, long changeTime, long detectedTime, Evidence evidence) {

    /** An id has at most one {@code SUSPECTED}, then at most one of the other two. */
    public enum Status {
        SUSPECTED,
        CONFIRMED,
        RETRACTED
    }
}
