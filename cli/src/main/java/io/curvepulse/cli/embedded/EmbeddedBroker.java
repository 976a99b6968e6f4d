package io.curvepulse.cli.embedded;

import static io.curvepulse.cli.embedded.Loopback.HOST;

import io.curvepulse.core.model.Limits;
import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A single real Kafka broker. Started again on the same folder, it has the same topics. */
public final class EmbeddedBroker implements AutoCloseable {

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts a broker on this port, or on any free one for 0, and returns once it answers. */
    public static EmbeddedBroker start(int port, Path data) {
        return start(port, data, Map.of());
    }

    /** The same with further broker properties, such as those for SASL on the listener named CLIENT. */
    public static EmbeddedBroker start(int port, Path data, Map<String, String> overrides) {
        int clientPort = Loopback.freePort(port, "--port");
        Properties properties = properties(clientPort, Loopback.freePort(0, "--port"), data);
        properties.putAll(overrides);
        format(data);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, clientPort);
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties properties(int port, int controllerPort, Path data) {
        String client = "CLIENT://" + HOST + ":" + port;
        Properties properties = new Properties();
        properties.put("process.roles", "broker,controller");
        properties.put("node.id", "1");
        properties.put("log.dirs", data.toAbsolutePath().toString());
        properties.put("listeners", client + ",CONTROLLER://" + HOST + ":" + controllerPort);
        properties.put("advertised.listeners", client);
        properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.put("inter.broker.listener.name", "CLIENT");
        properties.put("controller.listener.names", "CONTROLLER");
        properties.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
        properties.put("num.partitions", "4");
        properties.put("auto.create.topics.enable", "false");
        properties.put("log.retention.ms", "-1");
        properties.put("message.max.bytes", String.valueOf(2 * Limits.MESSAGE_BYTES));
        properties.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        properties.put("group.initial.rebalance.delay.ms", "0");
        properties.put("offsets.topic.num.partitions", "1");
        properties.put("offsets.topic.replication.factor", "1");
        properties.put("transaction.state.log.num.partitions", "1");
        properties.put("transaction.state.log.replication.factor", "1");
        properties.put("transaction.state.log.min.isr", "1");
        return properties;
    }

    private static void format(Path data) {
        if (Files.exists(data.resolve("meta.properties"))) {
            return;
        }
        try (Stream<Path> entries = Files.list(Files.createDirectories(data))) {
            if (entries.findAny().isPresent()) {
                throw new IOException("it holds other files");
            }
            String folder = data.toAbsolutePath().toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(folder))
                    .setMetadataLogDirectory(folder)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new UnusableInputException(
                    "cannot keep a broker's data in " + data + " (" + e.getMessage()
                            + "); give --data a new or empty folder",
                    e);
        }
    }
}
