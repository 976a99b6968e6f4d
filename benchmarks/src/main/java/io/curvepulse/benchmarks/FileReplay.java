package io.curvepulse.benchmarks;

import io.curvepulse.core.model.Method;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "replay", description = "The whole process of replaying a JSON Lines file, report included.")
final class FileReplay implements Callable<Integer> {
    private static final Fleet FLEET = new Fleet(1000, 1000, 24);

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create()) {
            Path file = scratch.folder().resolve("curves.jsonl");
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                for (long number = 0; number < FLEET.size(); number++) {
                    out.write(Fleet.json(FLEET.curve(number)));
                    out.write('\n');
                }
            }
            Table.start("replay of " + FLEET, "slots", "seconds", "curves a second");
            for (Method method : Method.values()) {
                for (int slots = 2; slots > 0; slots--) {
                    double seconds = replay(file, method, slots);
                    Table.row(
                            Table.name(method), slots, Table.fixed(seconds, 1), Table.fixed(FLEET.size() / seconds, 0));
                }
            }
        }
        return 0;
    }

    private static double replay(Path file, Method method, int slots) throws IOException, InterruptedException {
        Path log = file.resolveSibling("log");
        long start = System.nanoTime();
        int exit = new ProcessBuilder(
                        "bash",
                        System.getProperty("curvepulse.launcher"),
                        "replay",
                        file.toString(),
                        "--out",
                        file.resolveSibling("out").toString(),
                        "--method",
                        method.name(),
                        "--parallelism",
                        String.valueOf(slots))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IllegalStateException("the replay failed: " + Files.readString(log));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
