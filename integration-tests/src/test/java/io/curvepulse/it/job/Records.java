package io.curvepulse.it.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a job wrote: each topic's JSON by message key, in the order read. */
record Records(
        Map<String, List<String>> statistics, Map<String, List<String>> alerts, Map<String, List<String>> rejected) {
    private static final ObjectMapper JSON = new ObjectMapper();

    int size() {
        return Stream.of(statistics, alerts, rejected)
                .flatMap(topic -> topic.values().stream())
                .mapToInt(List::size)
                .sum();
    }

    static List<JsonNode> parse(List<String> records) {
        List<JsonNode> parsed = new ArrayList<>();
        for (String record : records) {
            try {
                parsed.add(JSON.readTree(record));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return parsed;
    }
}
