package io.curvepulse.cli.report;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.curvepulse.connectors.output.RecordWriter;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Transform;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeatMapTest {
    private static final long DAY = 86_400_000;

    private Spool spool;
    private SeriesLog log;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        spool = new Spool(folder);
        log = new SeriesLog("s", spool, new RecordWriter(ZoneOffset.UTC));
    }

    @AfterEach
    void close() throws IOException {
        spool.close();
    }

    private void add(int day, double[] grid, double... values) {
        log.add(new Curve("s", day * DAY, values, grid));
    }

    private HeatMap heatMap(Transform transform) {
        Tally tally = log.tally();
        return HeatMap.of(log, Columns.spanning(Timeline.UTC_DAYS, tally.first(), tally.last()), transform);
    }

    private void assertHeatMap(double[] rows, double... cells) {
        HeatMap map = heatMap(Transform.NONE);
        assertThat(map.rows()).containsExactly(rows, within(1e-6));
        assertThat(Arrays.toString(map.cells())).isEqualTo(Arrays.toString(cells));
    }

    @Test
    void blanksAndMissingDaysStayBlank() {
        add(2, null, 3, NaN);
        add(0, null, 1, 2);

        assertHeatMap(new double[] {0, 0.5, 1}, 1, 2, NaN, NaN, 3, NaN);
    }

    @Test
    void aCoarserCurveFillsTheFinerRows() {
        add(0, null, 1, 2);
        add(1, null, 3, 4, 5, 6);

        assertHeatMap(new double[] {0, 0.25, 0.5, 0.75, 1}, 1, 1, 2, 2, 3, 4, 5, 6);
    }

    @Test
    void onlyTheCoveredPartOfTheDayIsShownWithItsBreak() {
        add(0, null, NaN, NaN, 1, 2, 3, NaN, 4, 5, 6, NaN);

        assertHeatMap(new double[] {0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}, 1, 2, 3, NaN, 4, 5, 6);
    }

    @Test
    void anUnevenGridHasARowForEachPoint() {
        add(0, new double[] {0, 0.1, 0.3, 0.7}, 1, 2, 3, 4);

        assertHeatMap(new double[] {0, 0.1, 0.3, 0.7, 0.9}, 1, 2, 3, 4);
    }

    @Test
    void gridsThatAllDifferShareEvenBands() {
        Random random = new Random(1);
        for (int day = 0; day < 300; day++) {
            double[] grid = new double[24];
            Arrays.setAll(grid, hour -> (hour + 0.2 * random.nextDouble()) / 24);
            add(
                    day,
                    grid,
                    Arrays.stream(grid)
                            .map(position -> Math.floor(24 * position))
                            .toArray());
        }

        HeatMap map = heatMap(Transform.NONE);

        assertThat(map.rows()).hasSize(25);
        for (int cell = 0; cell < map.cells().length; cell++) {
            assertThat(map.cells()[cell]).isCloseTo(cell % 24, within(1.0));
        }
    }

    @Test
    void itsSizeIsBoundedHoweverLongTheSeriesAndItsCurves() {
        double[] wide = new double[100_000];
        Arrays.fill(wide, 7);
        add(0, null, wide);
        add(1_000_000, null, wide);

        HeatMap map = heatMap(Transform.NONE);

        assertThat(map.cells().length).isLessThanOrEqualTo(Columns.MOST * 96);
        assertThat(Arrays.copyOf(map.cells(), 96)).containsOnly(7);
    }

    @Test
    void valuesKeepTheirUnitsAndTheDigitsThatVary() {
        add(0, null, Math.log1p(40), Math.log1p(80));

        assertThat(heatMap(Transform.LOG).cells()).containsExactly(40, 80);
        assertThat(Rounding.levels(new double[] {1e9 + 0.123456, 1e9 + 1.5})).containsExactly(1e9 + 0.123, 1e9 + 1.5);
        assertThat(Rounding.levels(new double[] {1.23456789e-6, 9e-6})).containsExactly(1.2346e-6, 9e-6);
    }
}
