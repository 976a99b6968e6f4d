package io.curvepulse.connectors.input;

import io.curvepulse.core.internal.assembly.Assembler;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Observation;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;
import java.time.ZoneId;
import java.util.function.Consumer;

/** Hands on what an assembler makes, with rejected input written out as the record it was. */
public record AssemblyOutput(ZoneId zone, Consumer<Curve> curves, Consumer<Rejection> rejections)
        implements Assembler.Output {
    @Override
    public void curve(Curve curve) {
        curves.accept(curve);
    }

    @Override
    public void reject(Rejection.Reason reason, String message, Sourced input) {
        Observation observation = input.observation();
        String text = InputWriter.toText(observation, zone);
        rejections.accept(
                new Rejection(reason, message, observation.series(), observation.time(), input.origin(), text));
    }
}
