package io.curvepulse.core.model;

/** One value at one instant; NaN is a blank. */
public record Reading(String series, long time, double value) implements Observation {}
