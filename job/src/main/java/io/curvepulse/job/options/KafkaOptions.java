package io.curvepulse.job.options;

import io.curvepulse.connectors.kafka.KafkaConnection;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach Kafka. Client properties never come from the command line, which other users and web pages show. */
public final class KafkaOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "The Kafka brokers, separated by commas.")
    private @Nullable String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "A file of Kafka client properties, such as those for TLS and SASL. Variables such as"
                    + " CURVEPULSE_KAFKA_SASL_JAAS_CONFIG add to it and win.")
    private @Nullable Path file;

    /** Whether the command line points at Kafka. */
    public boolean isGiven() {
        return servers != null || file != null;
    }

    public KafkaConnection connection() {
        return KafkaConnection.of(servers, file, System.getenv());
    }
}
