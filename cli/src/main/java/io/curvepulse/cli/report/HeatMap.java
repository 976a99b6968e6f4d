package io.curvepulse.cli.report;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Transform;
import java.util.Arrays;

/**
 * A series' curves as a table of means, of bounded size however many and long they are.
 *
 * @param rows the edges of the rows, as positions in the period
 * @param cells column after column; NaN where there is no value
 */
record HeatMap(double[] rows, double[] cells) {
    static HeatMap of(SeriesLog log, Columns columns, Transform transform) {
        // Finer rows would show more noise than shape.
        Rows rows = new Rows(
                switch (columns.timeline().period()) {
                    case HOUR -> 60;
                    case DAY -> 96;
                    case WEEK -> 168;
                    case YEAR -> 53;
                });
        log.forEachCurve(rows::see);
        double[] edges = rows.edges();
        int height = edges.length - 1;

        double[] sums = new double[columns.count() * height];
        int[] counts = new int[sums.length];
        log.forEachCurve(curve -> paint(curve, edges, columns.of(curve.time()) * height, sums, counts));
        // Alerts undo the logarithm to speak in the data's units, and so does this.
        Arrays.setAll(sums, i -> transform == Transform.LOG ? Math.expm1(sums[i] / counts[i]) : sums[i] / counts[i]);
        return new HeatMap(edges, Rounding.levels(sums));
    }

    private static void paint(Curve curve, double[] edges, int firstCell, double[] sums, int[] counts) {
        double[] values = curve.values();
        double[] positions = new double[values.length];
        Arrays.setAll(positions, curve::position);
        double step = Rows.usualStep(positions);
        int height = edges.length - 1;
        int own = 0;
        for (int point = 0; point < values.length; point++) {
            if (Double.isNaN(values[point])) {
                continue;
            }
            while (own < height - 1 && edges[own + 1] <= positions[point] + Rows.SLACK) {
                own++;
            }
            // A point of a coarser curve also fills the rows up to the next point, but not a longer hole.
            double toNext = point + 1 < values.length ? positions[point + 1] - positions[point] : step;
            double end = positions[point] + (toNext > 1.5 * step ? step : toNext);
            for (int row = own; row == own || (row < height && (edges[row] + edges[row + 1]) / 2 < end); row++) {
                sums[firstCell + row] += values[point];
                counts[firstCell + row]++;
            }
        }
    }
}
