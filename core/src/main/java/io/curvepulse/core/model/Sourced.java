package io.curvepulse.core.model;

/** An observation with its origin, which a later rejection has to name. */
public record Sourced(Observation observation, Origin origin) {}
