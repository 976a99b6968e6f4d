package io.curvepulse.core.model;

import java.util.List;

/** A detector's answer to one curve. */
public record Verdict(Statistics statistics, List<Alert> alerts) {}
