package io.curvepulse.job;

import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.job.operators.Silence;
import io.curvepulse.job.operators.Span;
import java.time.ZoneId;

/** Everything that shapes what the job writes. */
public record JobSettings(AssemblySettings assembly, DetectorSettings detector, Silence silence, Span span) {
    public ZoneId zone() {
        return assembly.timeline().zone();
    }
}
