package io.curvepulse.connectors.input;

import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;

/** Takes what a parser made of its input. */
public interface InputSink {
    void accept(Sourced observation);

    void reject(Rejection rejection);
}
