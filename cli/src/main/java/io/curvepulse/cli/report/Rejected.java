package io.curvepulse.cli.report;

import io.curvepulse.connectors.output.Codes;
import io.curvepulse.core.model.Origin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A series' rejected input: how much for each reason, and the first few. */
record Rejected(Map<String, Long> counts, List<Sample> samples) {
    private static final int INPUT_CHARS = 200;

    record Sample(String reason, String message, String origin, String input) {}

    static Rejected of(SeriesLog log) {
        Map<String, Long> counts = new LinkedHashMap<>();
        log.tally().rejections().forEach((reason, count) -> counts.put(Codes.of(reason), count));
        return new Rejected(
                counts,
                log.rejectionSamples().stream()
                        .map(one -> new Sample(
                                Codes.of(one.reason()), one.message(), describe(one.origin()), shorten(one.input())))
                        .toList());
    }

    private static String describe(Origin origin) {
        if (origin instanceof Origin.Message message) {
            return message.topic() + ", partition " + message.partition() + ", offset " + message.offset();
        }
        Origin.Line line = (Origin.Line) origin;
        return line.file() + ", line " + line.line();
    }

    private static String shorten(String input) {
        return input.codePointCount(0, input.length()) <= INPUT_CHARS
                ? input
                : input.substring(0, input.offsetByCodePoints(0, INPUT_CHARS)) + "…";
    }
}
