package io.curvepulse.connectors.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.curvepulse.connectors.output.Rfc3339;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Observation;
import io.curvepulse.core.model.Reading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;

/** Writes an observation as the JSON that {@link InputParser} reads back to the same observation. */
public final class InputWriter {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private InputWriter() {}

    /** UTF-8, on one line, without a line break at the end. */
    public static byte[] toBytes(Observation observation, ZoneId zone) {
        ByteArrayBuilder bytes = new ByteArrayBuilder();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("series", observation.series());
            json.writeStringField("time", Rfc3339.format(observation.time(), zone));
            if (observation instanceof Curve curve) {
                writeNumbers(json, "values", curve.values());
                double[] grid = curve.grid();
                if (grid != null) {
                    writeNumbers(json, "grid", grid);
                }
            } else if (observation instanceof Reading reading) {
                json.writeFieldName("value");
                writeNumber(json, reading.value());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static String toText(Observation observation, ZoneId zone) {
        return new String(toBytes(observation, zone), StandardCharsets.UTF_8);
    }

    private static void writeNumbers(JsonGenerator json, String name, double[] numbers) throws IOException {
        json.writeArrayFieldStart(name);
        for (double number : numbers) {
            writeNumber(json, number);
        }
        json.writeEndArray();
    }

    private static void writeNumber(JsonGenerator json, double number) throws IOException {
        if (!Double.isFinite(number)) {
            json.writeNull();
        } else if (Math.abs(number) < 1e15 && Double.compare(number, (double) (long) number) == 0) {
            json.writeNumber((long) number);
        } else {
            json.writeNumber(number);
        }
    }
}
