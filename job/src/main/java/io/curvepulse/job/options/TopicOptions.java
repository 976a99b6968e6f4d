package io.curvepulse.job.options;

import io.curvepulse.connectors.kafka.Topics;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The names of the topics. */
public final class TopicOptions {
    private static final String DEFAULT_PREFIX = "curvepulse";

    @Option(
            names = "--input-topic",
            paramLabel = "TOPIC",
            description = "The topic of curves and readings. Default: curvepulse.input.")
    private String input = DEFAULT_PREFIX + ".input";

    @Option(
            names = "--statistics-topic",
            paramLabel = "TOPIC",
            description = "The topic with a record for every curve. Default: curvepulse.statistics.")
    private @Nullable String statistics;

    @Option(
            names = "--alerts-topic",
            paramLabel = "TOPIC",
            description = "The topic of alerts. Default: curvepulse.alerts.")
    private @Nullable String alerts;

    @Option(
            names = "--rejected-topic",
            paramLabel = "TOPIC",
            description = "The topic of input that was not used. Default: curvepulse.rejected.")
    private @Nullable String rejected;

    public Topics topics() {
        return topics(DEFAULT_PREFIX);
    }

    /** The topics, where an output topic that was not named starts with this prefix. */
    public Topics topics(String prefix) {
        return new Topics(
                input,
                Objects.requireNonNullElse(statistics, prefix + ".statistics"),
                Objects.requireNonNullElse(alerts, prefix + ".alerts"),
                Objects.requireNonNullElse(rejected, prefix + ".rejected"));
    }
}
