package io.curvepulse.core.model;

/** Where an input record came from. */
public sealed interface Origin {
    /** A Kafka message. */
    record Message(String topic, int partition, long offset) implements Origin {}

    /** A line of a file, counted from 1. */
    record Line(String file, long line) implements Origin {}
}
