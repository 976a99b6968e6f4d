package io.curvepulse.it;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Programs that tests use where they are installed. */
public final class Programs {
    private Programs() {}

    /** The first of these that is on the PATH. Without any, the test is skipped, and says so. */
    public static Path findOrSkip(String... names) {
        String[] folders = Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator, -1);
        return Arrays.stream(names)
                .flatMap(name -> Arrays.stream(folders).map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> {
                    System.err.println("Skipped: " + names[0] + " is not on the PATH");
                    return Assumptions.abort(names[0] + " is not on the PATH");
                });
    }
}
