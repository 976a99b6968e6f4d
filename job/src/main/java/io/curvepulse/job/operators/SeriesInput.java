package io.curvepulse.job.operators;

import io.curvepulse.core.internal.assembly.Assembler;
import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.Origin;
import io.curvepulse.core.model.Sourced;
import io.curvepulse.core.model.UnusableInputException;
import io.curvepulse.job.state.Heard;
import io.curvepulse.job.state.SeriesStore;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What the first operator keeps for a series: its assembler, and when it was last heard from. */
final class SeriesInput {
    static final long NO_TIMER = Long.MAX_VALUE;

    private static final int FORMAT = 1;
    private static final int HEADER_BYTES = 1 + 3 * Long.BYTES + Integer.BYTES;

    final Assembler assembler;
    long heardAt;
    long sentAt;
    int partition;
    long timerAt = NO_TIMER;

    private SeriesInput(Assembler assembler) {
        this.assembler = assembler;
    }

    void hear(Heard heard, Assembler.Output out) {
        Sourced input = heard.arrival().input();
        heardAt = heard.at();
        sentAt = heard.arrival().sentAt();
        partition = input.origin() instanceof Origin.Message message ? message.partition() : 0;
        assembler.accept(input, sentAt, out);
    }

    record Model(AssemblySettings settings) implements SeriesStore.Model<SeriesInput> {
        @Override
        public SeriesInput start() {
            return new SeriesInput(new Assembler(settings));
        }

        @Override
        public byte[] toBytes(SeriesInput series) {
            byte[] assembler = series.assembler.toBytes();
            return ByteBuffer.allocate(HEADER_BYTES + assembler.length)
                    .put((byte) FORMAT)
                    .putLong(series.heardAt)
                    .putLong(series.sentAt)
                    .putLong(series.timerAt)
                    .putInt(series.partition)
                    .put(assembler)
                    .array();
        }

        @Override
        public SeriesInput fromBytes(byte[] bytes) {
            if (bytes[0] != FORMAT) {
                throw new UnusableInputException("the stored input is from a later CurvePulse; use that release");
            }
            SeriesInput series = new SeriesInput(
                    Assembler.fromBytes(settings, Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length)));
            ByteBuffer header = ByteBuffer.wrap(bytes).position(1);
            series.heardAt = header.getLong();
            series.sentAt = header.getLong();
            series.timerAt = header.getLong();
            series.partition = header.getInt();
            return series;
        }

        @Override
        public long heapBytes(SeriesInput series) {
            return 2048 + 64L * Integer.highestOneBit(series.assembler.buffered());
        }

        // Growing with the buffer keeps the cost of snapshots constant for each reading.
        @Override
        public int longestJournal(SeriesInput series) {
            return 32 + series.assembler.buffered() / 2;
        }
    }
}
