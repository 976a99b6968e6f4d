package io.curvepulse.job.state;

import io.curvepulse.core.model.UnusableInputException;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Refuses stored state. The job fails for good, since restarting would only meet the same state again. */
final class Refusal {
    private Refusal() {}

    static RuntimeException of(String causeAndCure) {
        return new SuppressRestartsException(new UnusableInputException(causeAndCure));
    }
}
