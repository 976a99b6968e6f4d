package io.curvepulse.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaConnectionTest {
    @Test
    void theEnvironmentWinsOverTheFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("kafka.properties"), "bootstrap.servers=127.0.0.1:1\nclient.rack=a\nacks=all\n");
        assertThat(KafkaConnection.of(null, file, Map.of("CURVEPULSE_KAFKA_CLIENT_RACK", "b", "HOME", "/"))
                        .properties())
                .isEqualTo(Map.of("bootstrap.servers", "127.0.0.1:1", "client.rack", "b", "acks", "all"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.apache.kafka.common.security.plain.PlainLoginModule required password hunter2;",
                "org.apache.kafka.common.security.plain.PlainLoginModule required password=a hunter2;",
                "org.apache.kafka.common.security.plain.PlainLoginModule hunter2;",
                "hunter2 required;"
            })
    void aMalformedLoginIsNotQuoted(String login) throws IOException {
        Map<String, String> environment = Map.of(
                "CURVEPULSE_KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
                "CURVEPULSE_KAFKA_SASL_MECHANISM", "PLAIN",
                "CURVEPULSE_KAFKA_SASL_JAAS_CONFIG", login);
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> KafkaConnection.of("127.0.0.1:" + mute.getLocalPort(), null, environment)
                            .requireTopics(List.of("t")))
                    .isInstanceOf(UnusableInputException.class)
                    .hasNoCause()
                    .hasMessageContaining("sasl.jaas.config")
                    .hasMessageNotContaining("hunter2");
        }
    }
}
