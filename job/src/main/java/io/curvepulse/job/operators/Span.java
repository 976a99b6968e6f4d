package io.curvepulse.job.operators;

import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.UnusableInputException;
import java.io.Serializable;

/** The data times for which records are written. Earlier input is still read, since later records depend on it. */
public record Span(long from, long to, long alertsFrom) implements Serializable {
    public static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE);

    public Span {
        if (from >= to) {
            throw new UnusableInputException("--from must be earlier than --to");
        }
    }

    public boolean holds(long time) {
        return time >= from && time < to;
    }

    /** Input whose time could not be read may belong anywhere, so it is always shown. */
    public boolean holds(Rejection rejection) {
        return rejection.time() == null || holds(rejection.time());
    }

    public boolean holds(Alert alert) {
        return holds(alert.detectedTime()) && alert.detectedTime() >= alertsFrom;
    }
}
