package io.curvepulse.job.operators;

import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.DetectorSettings;
import java.time.ZoneId;

/** Everything that shapes what the job writes. */
public record JobSettings(AssemblySettings assembly, DetectorSettings detector, Silence silence, Span span) {
    public ZoneId zone() {
        return assembly.timeline().zone();
    }
}
