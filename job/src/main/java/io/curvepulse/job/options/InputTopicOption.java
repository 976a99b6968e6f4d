package io.curvepulse.job.options;

import picocli.CommandLine.Option;

/** The name of the input topic. */
public final class InputTopicOption {
    @Option(
            names = "--input-topic",
            paramLabel = "TOPIC",
            description = "The topic of curves and readings. Default: curvepulse.input.")
    private String topic = "curvepulse.input";

    public String topic() {
        return topic;
    }
}
