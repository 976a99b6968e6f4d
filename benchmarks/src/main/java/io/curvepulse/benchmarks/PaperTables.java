package io.curvepulse.benchmarks;

import io.curvepulse.core.Analyzer;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Method;
import io.curvepulse.scenarios.PaperSimulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "paper-tables", description = "The paper's size, power and estimation tables, reproduced.")
final class PaperTables implements Runnable {
    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--repeats", description = "Series for each cell.")
    private int repeats = 1000;

    @Override
    public void run() {
        Random random = new Random(seed);
        Table.start("changes", "noise", "u = 0", "10, 0.06", "10, 0.08", "10, 0.1", "20, 0.06", "20, 0.08", "20, 0.1");
        forEachBlock((changes, heavyTails) -> {
            List<Object> cells = new ArrayList<>(
                    List.of(changes, noise(heavyTails), power(new PaperSimulation(changes, heavyTails, 0, 0), random)));
            for (int shifted : new int[] {10, 20}) {
                for (double size : new double[] {0.06, 0.08, 0.1}) {
                    cells.add(power(new PaperSimulation(changes, heavyTails, shifted, size), random));
                }
            }
            Table.row(cells.toArray());
        });
        Table.start("changes", "noise", "D_c, u", "paper: count / RMSE / Rand", "calibrated: count / RMSE / Rand");
        forEachBlock((changes, heavyTails) -> {
            for (int shifted : new int[] {10, 20}) {
                for (double size : new double[] {0.08, 0.1}) {
                    PaperSimulation cell = new PaperSimulation(changes, heavyTails, shifted, size);
                    long cellSeed = random.nextLong();
                    Table.row(
                            changes,
                            noise(heavyTails),
                            shifted + ", " + size,
                            estimates(cell, Method.PAPER, cellSeed),
                            estimates(cell, Method.CALIBRATED, cellSeed));
                }
            }
        });
    }

    private static void forEachBlock(BiConsumer<Integer, Boolean> block) {
        for (int changes = 1; changes <= 2; changes++) {
            block.accept(changes, false);
            block.accept(changes, true);
        }
    }

    private static String noise(boolean heavyTails) {
        return heavyTails ? "t4" : "normal";
    }

    private Stream<Analysis> analyses(PaperSimulation cell, Method method, Random random) {
        return Arrays.stream(random.longs(repeats).toArray())
                .parallel()
                .mapToObj(own ->
                        Analyzer.analyze(Days.settings(method), Days.curves(cell.draw(new SplittableRandom(own)))));
    }

    private String power(PaperSimulation cell, Random random) {
        return Table.fixed(
                (double) analyses(cell, Method.PAPER, random)
                                .filter(analysis -> analysis.pValue() < 0.05)
                                .count()
                        / repeats,
                3);
    }

    private String estimates(PaperSimulation cell, Method method, long cellSeed) {
        double count = 0;
        double squaredError = 0;
        double rand = 0;
        for (Analysis analysis : analyses(cell, method, new Random(cellSeed)).toList()) {
            List<Integer> found = analysis.changes().stream()
                    .map(change -> Days.day(change.changeTime()))
                    .toList();
            count += found.size();
            squaredError += Math.pow(found.size() - cell.changes(), 2);
            rand += cell.randIndex(found);
        }
        return Table.fixed(count / repeats, 2) + " / " + Table.fixed(Math.sqrt(squaredError / repeats), 2) + " / "
                + Table.fixed(rand / repeats, 3);
    }
}
