package io.curvepulse.connectors.file;

import io.curvepulse.connectors.file.table.TableSettings;
import io.curvepulse.connectors.file.text.Format;
import io.curvepulse.connectors.file.text.InputFile;
import io.curvepulse.connectors.file.text.InputFiles;
import io.curvepulse.connectors.file.text.Records;
import io.curvepulse.connectors.input.InputParser;
import io.curvepulse.core.model.Origin;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.UnusableInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads each file in the way that suits it. */
record FileReading(TableSettings settings, Timeline timeline, Intake intake, Progress progress) {
    List<String> read(List<String> paths, Path scratch) {
        List<String> notes = new ArrayList<>();
        InputParser parser = new InputParser(timeline);
        for (InputFile file : InputFiles.find(paths, scratch, settings.encoding(), notes::add)) {
            Format format = Format.of(file);
            if (!format.isJson()) {
                throw new UnusableInputException(file.name() + " is not JSON");
            }
            byte[] key = file.stem().getBytes(StandardCharsets.UTF_8);
            try (Records records = format.open(file, count -> {})) {
                while (records.next()) {
                    if (!records.isBlank()) {
                        Origin origin = new Origin.Line(file.name(), records.line());
                        parser.parse(records.bytes(), 0, records.length(), key, origin, intake);
                    }
                }
            }
        }
        return notes;
    }
}
