package io.curvepulse.core.model;

/**
 * A part of the period and how far its mean moved.
 *
 * @param from its start, as a position in [0, 1]
 * @param to its end; below {@code from} where it runs over the period's end, as a night does
 * @param label the same for people, such as "07:00-09:00"
 * @param change after less before, in the data's units
 * @param percent the change as a percentage of the level before; NaN where that level is too near zero
 */
public record Stretch(double from, double to, String label, double change, double percent) {}
