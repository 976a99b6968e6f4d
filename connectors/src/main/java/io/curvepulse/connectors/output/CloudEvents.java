package io.curvepulse.connectors.output;

import io.curvepulse.core.model.Alert;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The headers that make an alert message a CloudEvent 1.0 in the binary mode of the Kafka protocol binding. */
public final class CloudEvents {
    // A CloudEvents string may hold no control character, noncharacter or unpaired surrogate.
    private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}]");

    private CloudEvents() {}

    /** Names and values in a fixed order; a value goes into its Kafka header as UTF-8. */
    public static Map<String, String> headers(Alert alert, ZoneId zone) {
        String status = Codes.of(alert.status());
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("ce_specversion", "1.0");
        // The records of one change share its id, and each status occurs at most once.
        headers.put("ce_id", alert.id() + "." + status);
        headers.put("ce_source", "/curvepulse");
        headers.put("ce_type", "io.curvepulse.alert." + status);
        headers.put("ce_subject", FORBIDDEN.matcher(alert.series()).replaceAll("\uFFFD"));
        headers.put("ce_time", Rfc3339.format(alert.detectedTime(), zone));
        headers.put("content-type", "application/json");
        return headers;
    }
}
