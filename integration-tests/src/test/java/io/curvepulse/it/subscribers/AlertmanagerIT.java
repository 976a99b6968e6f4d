package io.curvepulse.it.subscribers;

import static io.curvepulse.core.model.Alert.Status.CONFIRMED;
import static io.curvepulse.core.model.Alert.Status.RETRACTED;
import static io.curvepulse.core.model.Alert.Status.SUSPECTED;
import static io.curvepulse.it.subscribers.AlertTopic.alert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.curvepulse.it.Cli;
import io.curvepulse.it.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real Alertmanager, with the route that the docs give. */
class AlertmanagerIT {
    @AutoClose
    final AlertTopic topic = new AlertTopic();

    @AutoClose
    Receiver receiver;

    private Process alertmanager;
    private String url;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Path program = Programs.findOrSkip("prometheus-alertmanager", "alertmanager");
        receiver = new Receiver();
        String route = AlertsPage.example("yaml");
        Path config = Files.writeString(folder.resolve("alertmanager.yml"), route + """
                  group_wait: 0s
                  group_interval: 200ms
                global: {resolve_timeout: 1ms}
                receivers:
                  - {name: chat, webhook_configs: [{url: "%s"}]}
                  - {name: pager, webhook_configs: [{url: "%1$s"}]}
                """.formatted(receiver.url()));
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        url = "http://" + address;
        alertmanager = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + config,
                        "--storage.path=" + folder,
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> firing().isEmpty());
    }

    @AfterEach
    void stop() throws InterruptedException {
        if (alertmanager != null) {
            alertmanager.destroyForcibly().waitFor();
        }
    }

    @Test
    void aConfirmationPagesAndARetractionResolves() throws IOException {
        topic.commit(alert("a", 1, SUSPECTED), alert("Zähler \"b\"", 2, SUSPECTED));
        forward();
        assertThat(firing()).containsExactlyInAnyOrder("a suspected", "Zähler \"b\" suspected");
        awaitNotified("chat firing a suspected", "chat firing Zähler \"b\" suspected");

        topic.commit(alert("a", 1, CONFIRMED), alert("Zähler \"b\"", 2, RETRACTED), alert("c", 3, CONFIRMED));
        forward();

        assertThat(firing()).containsExactlyInAnyOrder("a confirmed", "c confirmed");
        awaitNotified("chat resolved Zähler \"b\" suspected", "pager firing a confirmed", "pager firing c confirmed");
    }

    private void forward() {
        Cli run = topic.alerts("--webhook", url, "--webhook-format", "alertmanager");
        assertThat(run.exit()).as(run.err()).isZero();
    }

    private List<String> firing() throws IOException {
        try (InputStream in = URI.create(url + "/api/v2/alerts").toURL().openStream()) {
            return new ObjectMapper()
                    .readTree(in)
                    .valueStream()
                    .map(AlertmanagerIT::name)
                    .toList();
        }
    }

    private void awaitNotified(String... notifications) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(receiver.accepted.stream().flatMap(AlertmanagerIT::notified))
                        .contains(notifications));
    }

    private static Stream<String> notified(JsonNode body) {
        return body.get("alerts")
                .valueStream()
                .map(alert -> body.get("receiver").asText() + " "
                        + alert.get("status").asText() + " " + name(alert));
    }

    private static String name(JsonNode alert) {
        return alert.at("/labels/series").asText() + " "
                + alert.at("/labels/status").asText();
    }
}
