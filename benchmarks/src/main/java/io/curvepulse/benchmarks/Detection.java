package io.curvepulse.benchmarks;

import io.curvepulse.core.Detector;
import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Method;
import io.curvepulse.scenarios.DailyCurves;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "detection",
        description = "False alerts, delay, dating and interval coverage of both methods on a stream.")
final class Detection implements Runnable {
    private static final int QUIET_DAYS = 1250;
    private static final int DAYS = 900;
    private static final int NEVER = 999;

    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--series", description = "Series for each cell.")
    private int series = 300;

    private record Outcome(int change, List<Alert> alerts) {
        int delay() {
            return alerts.stream()
                    .filter(alert -> alert.status() != Alert.Status.RETRACTED)
                    .mapToInt(alert -> Days.day(alert.detectedTime()) - change + 1)
                    .filter(delay -> delay > 0)
                    .min()
                    .orElse(NEVER);
        }

        List<Alert> confirmed() {
            return alerts.stream()
                    .filter(alert -> alert.status() == Alert.Status.CONFIRMED
                            && Math.abs(Days.day(alert.changeTime()) - change) <= 60)
                    .toList();
        }

        boolean isConfirmedOnce(Predicate<Alert> rightly) {
            return confirmed().size() == 1 && rightly.test(confirmed().get(0));
        }

        boolean isCoveredBy(Alert alert) {
            return Days.day(alert.evidence().earliestTime()) <= change
                    && change <= Days.day(alert.evidence().latestTime());
        }
    }

    @Override
    public void run() {
        Table.start("no change", "calibrated: alerts per 1000 curves", "of which confirmed", "paper");
        for (DailyCurves kind : DailyCurves.values()) {
            List<Alert> calibrated = quiet(kind, Method.CALIBRATED);
            Table.row(
                    Table.name(kind),
                    rate(calibrated.stream()),
                    rate(calibrated.stream().filter(alert -> alert.status() == Alert.Status.CONFIRMED)),
                    rate(quiet(kind, Method.PAPER).stream()));
        }
        Table.start(
                "noise",
                "distance",
                "method",
                "median delay",
                "confirmed once",
                "and within 3 days",
                "interval holds the date");
        for (Method method : Method.values()) {
            for (double distance : new double[] {1, 2, 3}) {
                detect(DailyCurves.INDEPENDENT, distance, method);
            }
            detect(DailyCurves.HEAVY_TAILED, 3, method);
            detect(DailyCurves.WEEKLY, 3, method);
            detect(DailyCurves.STRONGLY_CORRELATED, 4, method);
            detect(DailyCurves.SEASONAL, 4, method);
        }
    }

    private Stream<RandomGenerator> generators() {
        return Arrays.stream(new Random(seed).longs(series).toArray())
                .parallel()
                .mapToObj(SplittableRandom::new);
    }

    private static List<Alert> watch(Method method, String name, double[][] rows) {
        Detector detector = Detector.start(Days.settings(method));
        return IntStream.range(0, rows.length)
                .mapToObj(day -> detector.accept(new Curve(name, Days.time(day), rows[day])))
                .flatMap(verdict -> verdict.alerts().stream())
                .toList();
    }

    private List<Alert> quiet(DailyCurves kind, Method method) {
        return generators()
                .flatMap(random -> watch(method, "s" + random.nextLong(), kind.draw(random, QUIET_DAYS)).stream())
                .toList();
    }

    private String rate(Stream<Alert> alerts) {
        return Table.fixed(1000.0 * alerts.map(Alert::id).distinct().count() / series / QUIET_DAYS, 2);
    }

    private void detect(DailyCurves kind, double distance, Method method) {
        List<Outcome> outcomes = generators()
                .map(random -> {
                    double[][] rows = kind.draw(random, DAYS);
                    int change = random.nextInt(740, 780);
                    DailyCurves.change(rows, change, 1, DailyCurves.shift(random, distance));
                    return new Outcome(change, watch(method, "s", rows));
                })
                .toList();
        int delay = outcomes.stream().map(Outcome::delay).sorted().toList().get(series / 2);
        double once = count(outcomes, outcome -> outcome.isConfirmedOnce(alert -> true));
        double dated = count(
                outcomes,
                outcome ->
                        outcome.isConfirmedOnce(alert -> Math.abs(Days.day(alert.changeTime()) - outcome.change) <= 3));
        double covered = count(outcomes, outcome -> outcome.isConfirmedOnce(outcome::isCoveredBy));
        Table.row(
                Table.name(kind),
                Table.fixed(distance, 0),
                Table.name(method),
                delay == NEVER ? "never" : delay,
                Table.percent(once / series),
                Table.percent(dated / series),
                Table.percent(covered / once));
    }

    private static double count(List<Outcome> outcomes, Predicate<Outcome> test) {
        return (double) outcomes.stream().filter(test).count();
    }
}
