package io.curvepulse.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortedLinesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 3000, 1 << 20})
    void linesComeOutBySeriesAndThenAsTheyCame(int bufferBytes, @TempDir Path folder) throws IOException {
        Random random = new Random(1);
        List<String> lines = IntStream.range(0, 2000)
                .mapToObj(i -> (char) ('a' + random.nextInt(9)) + " " + i)
                .toList();
        try (SortedLines sorted = new SortedLines(folder, bufferBytes)) {
            for (String line : lines) {
                sorted.add(line.substring(0, 1), line.getBytes(StandardCharsets.UTF_8));
            }
            sorted.writeTo(folder.resolve("out"));
        }
        assertThat(Files.readAllLines(folder.resolve("out")))
                .isEqualTo(lines.stream()
                        .sorted(Comparator.comparing(line -> line.charAt(0)))
                        .toList());
        assertThat(folder.toFile().list()).containsExactly("out");
    }
}
