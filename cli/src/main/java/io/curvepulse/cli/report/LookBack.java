package io.curvepulse.cli.report;

import io.curvepulse.core.Analyzer;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The paper's pictures of a series, by column: its projection on the ADS and S_n.
 *
 * @param n the curves analysed: all, or the latest of a very long series
 * @param segments the stretches between the changes, each with the projection's mean
 */
record LookBack(
        int n,
        double statistic,
        double pValue,
        int dimension,
        double[] projection,
        double[] pulse,
        double pulseThreshold,
        List<Segment> segments) {
    static final int MOST_CURVES = 20_000;
    private static final int MOST_VALUES = 5_000_000;

    record Segment(long from, long to, double mean) {}

    static LookBack of(SeriesLog log, Columns columns, DetectorSettings settings) {
        List<Curve> curves = latestCurves(log);
        Analysis analysis = Analyzer.analyze(settings, curves);
        double[] oriented = risingWithLevel(analysis.projection(), curves);
        double[] projection = new double[columns.count()];
        int[] counts = new int[columns.count()];
        double[] pulse = columns.blanks();
        for (int i = 0; i < curves.size(); i++) {
            int column = columns.of(curves.get(i).time());
            projection[column] += oriented[i];
            counts[column]++;
            if (Double.isNaN(pulse[column]) || analysis.pulse()[i] < pulse[column]) {
                pulse[column] = analysis.pulse()[i];
            }
        }
        Arrays.setAll(projection, column -> projection[column] / counts[column]);
        return new LookBack(
                analysis.n(),
                analysis.statistic(),
                analysis.pValue(),
                analysis.dimension(),
                Rounding.levels(projection),
                Rounding.brief(pulse),
                analysis.pulseThreshold(),
                segments(analysis, oriented, curves, columns));
    }

    /** A direction's sign is arbitrary; readers expect the line to fall when the data does. */
    private static double[] risingWithLevel(double[] projection, List<Curve> curves) {
        double centre = finiteMean(Arrays.stream(projection));
        double covariance = finiteMean(IntStream.range(0, projection.length)
                .mapToDouble(i -> (projection[i] - centre)
                        * finiteMean(Arrays.stream(curves.get(i).values()))));
        return covariance < 0 ? Arrays.stream(projection).map(value -> -value).toArray() : projection;
    }

    private static double finiteMean(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(Double.NaN);
    }

    private static List<Curve> latestCurves(SeriesLog log) {
        Comparator<Curve> byTime = Comparator.comparingLong(Curve::time);
        PriorityQueue<Curve> latest = new PriorityQueue<>(byTime);
        long[] values = {0};
        log.forEachCurve(curve -> {
            latest.add(curve);
            values[0] += curve.values().length;
            while (latest.size() > MOST_CURVES || values[0] > MOST_VALUES) {
                values[0] -= latest.remove().values().length;
            }
        });
        return latest.stream().sorted(byTime).toList();
    }

    private static List<Segment> segments(Analysis analysis, double[] projection, List<Curve> curves, Columns columns) {
        List<Long> changes =
                analysis.changes().stream().map(Analysis.Change::changeTime).toList();
        List<Segment> segments = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= curves.size(); end++) {
            if (end == curves.size() || changes.contains(curves.get(end).time())) {
                segments.add(new Segment(
                        columns.timeline().localMillis(curves.get(start).time()),
                        columns.timeline().localMillis(curves.get(end - 1).time()),
                        finiteMean(Arrays.stream(projection, start, end))));
                start = end;
            }
        }
        return segments;
    }
}
