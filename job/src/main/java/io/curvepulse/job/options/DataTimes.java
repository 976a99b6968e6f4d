package io.curvepulse.job.options;

import io.curvepulse.connectors.input.BadInputException;
import io.curvepulse.connectors.input.IsoTimes;
import io.curvepulse.core.model.UnusableInputException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads an option that is a time in the data. That needs the zone, so it waits until all options are known. */
final class DataTimes {
    private DataTimes() {}

    static long parse(String option, @Nullable String text, ZoneId zone, long absent) {
        if (text == null) {
            return absent;
        }
        try {
            return text.matches("\\d{11,15}") ? Long.parseLong(text) : IsoTimes.parse(text, zone);
        } catch (BadInputException e) {
            throw new UnusableInputException(option + ": " + e.getMessage(), e);
        }
    }
}
