package io.curvepulse.job.options;

import io.curvepulse.connectors.kafka.Topics;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The names of the live job's topics. */
public final class TopicOptions {
    @Mixin
    private InputTopicOption input;

    @Option(
            names = "--statistics-topic",
            paramLabel = "TOPIC",
            description = "The topic with a record for every curve. Default: ${DEFAULT-VALUE}.")
    private String statistics = "curvepulse.statistics";

    @Option(
            names = "--alerts-topic",
            paramLabel = "TOPIC",
            description = "The topic of alerts. Default: ${DEFAULT-VALUE}.")
    private String alerts = "curvepulse.alerts";

    @Option(
            names = "--rejected-topic",
            paramLabel = "TOPIC",
            description = "The topic of input that was not used. Default: ${DEFAULT-VALUE}.")
    private String rejected = "curvepulse.rejected";

    public Topics topics() {
        return new Topics(input.topic(), statistics, alerts, rejected);
    }
}
