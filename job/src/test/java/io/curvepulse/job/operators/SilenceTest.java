package io.curvepulse.job.operators;

import static io.curvepulse.job.operators.Chain.DAY;
import static io.curvepulse.job.operators.Chain.HOUR;
import static io.curvepulse.job.operators.Chain.NOW;
import static org.assertj.core.api.Assertions.assertThat;

import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Reading;
import io.curvepulse.core.model.Statistics;
import java.time.Duration;
import java.util.List;
import org.apache.flink.runtime.state.VoidNamespace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SilenceTest {
    private static final JobSettings KEEPING = Chain.settings(DetectorSettings.builder(), null);

    @ParameterizedTest
    @ValueSource(strings = {"heap", "rocksdb"})
    void aSilentSeriesHasItsLastPeriodClosed(String backend) throws Exception {
        try (Chain chain = new Chain(backend, KEEPING)) {
            chain.hours("s", 0, 45);
            chain.waitUntil(NOW + 5 * HOUR - 1);
            assertThat(chain.statistics()).hasSize(1);
            chain.waitUntil(NOW + 5 * HOUR);
            assertThat(chain.statistics()).hasSize(2);
            assertThat(chain.assemble.numProcessingTimeTimers()).isZero();
        }
    }

    @Test
    void anotherSeriesClockMakesNothingLate() throws Exception {
        try (Chain chain = new Chain("heap", KEEPING)) {
            chain.hours("slow", 0, 30);
            chain.hours("fast", 0, 2400);
            chain.hours("slow", 30, 48);
            assertThat(chain.statistics())
                    .filteredOn(record -> record.series().equals("slow"))
                    .hasSize(2);
            assertThat(chain.rejected()).isEmpty();
        }
    }

    @Test
    void timeInWhichTheJobWasDownIsNotSilence() throws Exception {
        Chain.Snapshot halfADay;
        try (Chain before = new Chain("heap", KEEPING)) {
            before.hours("s", 0, 36);
            halfADay = before.checkpoint();
        }
        try (Chain after = new Chain("heap", KEEPING, halfADay, NOW + 7 * DAY)) {
            after.hours("s", 36, 48);
            assertThat(after.statistics()).hasSize(1);
            assertThat(after.rejected()).isEmpty();
        }
    }

    @Test
    void timeBehindABacklogInThePartitionIsNotSilence() throws Exception {
        try (Chain chain = new Chain("heap", KEEPING)) {
            chain.hours("s", 0, 47);
            for (int i = 1; i <= 1000; i++) {
                chain.send(new Reading("bulk", i, 1), NOW);
                chain.waitUntil(NOW + i * 20_000L);
            }
            chain.hours("s", 47, 48);
            assertThat(chain.rejected()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"heap", "rocksdb"})
    void aSeriesThatIsGoneLeavesNoStateAndNoTimers(String backend) throws Exception {
        try (Chain chain = new Chain(backend, Chain.settings(DetectorSettings.builder(), Duration.ofDays(30)))) {
            chain.hours("s", 0, 70);
            chain.waitUntil(NOW + 29 * DAY);
            assertThat(chain.statistics()).extracting(Statistics::n).containsExactly(1, 2, 3);
            chain.waitUntil(NOW + 30 * DAY);
            assertThat(chain.assemble.numProcessingTimeTimers() + chain.assemble.numEventTimeTimers())
                    .isZero();
            for (String state : List.of("input", "input-journal")) {
                assertThat(chain.assemble.getOperator().getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE))
                        .isEmpty();
            }
            for (String state : List.of("detector", "detector-journal")) {
                assertThat(chain.detect.getOperator().getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE))
                        .isEmpty();
            }
            chain.hours("s", 2400, 2424);
            chain.endInput();
            assertThat(chain.statistics()).extracting(Statistics::n).containsExactly(1, 2, 3, 1);
        }
    }
}
