package io.curvepulse.core.model;

import java.io.Serializable;

/**
 * The least change worth an alert, measured on the part of the period that moved most.
 *
 * @param percent whether the amount is a percentage of the level before, or in the data's units
 */
public record MinimumEffect(double amount, boolean percent) implements Serializable {
    public static final MinimumEffect NONE = new MinimumEffect(0, false);

    public MinimumEffect {
        if (!Double.isFinite(amount) || amount < 0) {
            throw new UnusableInputException("the minimum effect must be a number of 0 or more, not " + amount);
        }
    }

    public boolean isMetBy(Stretch stretch) {
        // No percentage exists of a level of zero, and any move from there is a large one.
        double size = Math.abs(percent ? stretch.percent() : stretch.change());
        return Double.isNaN(size) || size >= amount;
    }
}
