package io.curvepulse.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
    @TempDir
    Path folder;

    private Path file;

    /** Two series of 200 days, of which "pump" rises at noon from 10 April. */
    @BeforeEach
    void writeSeries() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("series,date,00:00,06:00,12:00,18:00");
        for (int day = 0; day < 200; day++) {
            for (String series : List.of("pump", "fan")) {
                text.append("\n" + series + "," + LocalDate.of(2024, 1, 1).plusDays(day));
                for (int j = 0; j < 4; j++) {
                    text.append(","
                            + (50 + random.nextGaussian() + (series.equals("pump") && day >= 100 && j == 2 ? 20 : 0)));
                }
            }
        }
        file = Run.write(folder.resolve("plant.csv"), text.toString());
    }

    @Test
    void printsALineOfJsonForEachSeries() {
        List<JsonNode> results = Run.of("analyze", file, "--json").records();
        assertThat(results)
                .extracting(result -> result.get("series").asText() + " " + result.get("n"))
                .containsExactly("fan 200", "pump 200");
        assertThat(results.get(0).get("changes")).isEmpty();
        assertThat(results.get(1).get("changes").findValuesAsText("changeTime"))
                .containsExactly("2024-04-10T00:00:00Z");
    }

    @Test
    void printsATableAndWritesAReport() {
        Path out = folder.resolve("out");
        List<String> table =
                Run.of("analyze", file, "--out", out.toString()).out().lines().toList();
        assertThat(table).hasSize(3);
        assertThat(table.get(1)).startsWith("fan ").endsWith("no change found");
        assertThat(table.get(2)).startsWith("pump ").contains("2024-04-10", " up ");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("report.html", "rejected.jsonl");
        assertThat(out.resolve("report.html")).content().contains("plant.csv");
    }
}
