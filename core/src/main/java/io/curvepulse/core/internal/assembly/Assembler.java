package io.curvepulse.core.internal.assembly;

import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.Limits;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.TreeMap;

/**
 * Turns one series' input into curves that are in order, complete and transformed.
 *
 * <p>The result depends only on the series' own records, their order, and when each was sent. Nothing here reads a
 * clock: whoever drives it says when the series has been silent for {@link #patienceMillis()}.
 */
public final class Assembler {
    private static final int FORMAT = 1;
    private static final long NONE = Long.MIN_VALUE;

    private final AssemblySettings settings;
    private final Timeline timeline;
    private final SeriesClock clock;
    private final CoverageJudge judge;
    private final TreeMap<Long, OpenPeriod> open = new TreeMap<>();
    private long lastClosed = NONE;
    // Bit k is set if period lastClosed - k had all its values, which tells a duplicate from a latecomer.
    private long filled;
    private int buffered;

    /** Receives what an assembler makes. */
    public interface Output {
        void curve(Curve curve);

        /** Input that is not used. For an incomplete period this is its curve, with its first record's origin. */
        void reject(Rejection.Reason reason, String message, Sourced input);
    }

    public Assembler(AssemblySettings settings) {
        this.settings = settings;
        this.timeline = settings.timeline();
        this.clock = new SeriesClock(settings);
        this.judge = new CoverageJudge(settings);
    }

    /** Takes the series' next record, which was sent (or read from a file) at the wall-clock time {@code sentAt}. */
    public void accept(Sourced input, long sentAt, Output out) {
        long index = timeline.indexOf(input.observation().time());
        if (index <= lastClosed) {
            rejectClosed(index, input, out);
            return;
        }
        clock.offer(input, sentAt, judge.usualStep(), believed -> admit(believed, out), out);
        while (!open.isEmpty() && isDue(open.firstEntry().getValue())) {
            closeFirst(out);
        }
    }

    /** Whether anything is held that silence or the end of the input would release. */
    public boolean isWaiting() {
        return !open.isEmpty() || clock.hasSuspects() || judge.isWaiting();
    }

    /** How long the series may be silent before its clock, had it run on, would have closed all that is open. */
    public long patienceMillis() {
        if (open.isEmpty() && !clock.hasSuspects()) {
            // A short first period waits for a second to be compared with, over a long weekend if need be.
            return 4 * Periods.nominalMillis(timeline);
        }
        long rest = open.isEmpty() ? 0 : open.lastEntry().getValue().restMillis();
        return Math.max(rest, clock.restMillis()) + settings.lateness().toMillis();
    }

    /** Stops waiting, because the series has been silent for {@link #patienceMillis()}. */
    public void closeSilent(Output out) {
        if (open.isEmpty() && !clock.hasSuspects()) {
            judge.stopWaiting(out);
        }
        clock.settle(believed -> admit(believed, out), out);
        while (!open.isEmpty()) {
            closeFirst(out);
        }
    }

    /** Releases everything, because the input has ended. */
    public void finish(Output out) {
        closeSilent(out);
        judge.stopWaiting(out);
    }

    /** The values held in open periods. */
    public int buffered() {
        return buffered;
    }

    private void rejectClosed(long index, Sourced input, Output out) {
        long age = lastClosed - index;
        if (age < Long.SIZE && (filled >>> age & 1) == 1) {
            out.reject(Rejection.Reason.DUPLICATE, "this period already has all its values; the first are kept", input);
        } else {
            out.reject(
                    Rejection.Reason.TOO_LATE,
                    "its series had already moved past this period; a longer --lateness waits for such input",
                    input);
        }
    }

    private void admit(Sourced input, Output out) {
        long index = timeline.indexOf(input.observation().time());
        int points = input.observation() instanceof Curve curve ? curve.values().length : 1;
        OpenPeriod period = open.get(index);
        if (buffered + points > Limits.BUFFERED_READINGS_PER_SERIES) {
            String limit = "its series already has " + Limits.BUFFERED_READINGS_PER_SERIES + " values waiting";
            out.reject(Rejection.Reason.TOO_LARGE, limit + "; shorten --lateness or --period", input);
        } else if (period == null) {
            open.put(index, new OpenPeriod(timeline, index, input));
            buffered += points;
        } else if (period.size() >= Limits.POINTS_PER_CURVE) {
            String limit = "its period already has " + Limits.POINTS_PER_CURVE + " values";
            out.reject(Rejection.Reason.TOO_LARGE, limit + "; shorten --period or thin the readings", input);
        } else if (period.add(input.observation())) {
            buffered++;
        } else {
            out.reject(Rejection.Reason.DUPLICATE, SeriesClock.REPEATED, input);
        }
    }

    private boolean isDue(OpenPeriod period) {
        long settled = clock.now() - settings.lateness().toMillis();
        boolean nothingMissingBefore = period.index() == lastClosed + 1 || settled >= period.start();
        return (nothingMissingBefore && period.isFull(judge.usualStep())) || settled >= period.end();
    }

    private void closeFirst(Output out) {
        OpenPeriod period = open.pollFirstEntry().getValue();
        boolean near = lastClosed != NONE && period.index() - lastClosed < Long.SIZE;
        filled = near ? filled << (period.index() - lastClosed) : 0;
        lastClosed = period.index();
        buffered -= period.size();
        judge.judge(period, out);
        filled |= period.isFull(judge.usualStep()) ? 1 : 0;
    }

    /** The whole state: the format, the last closed period and its bits, the clock, the judge, the open periods. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(FORMAT);
            out.writeLong(lastClosed);
            out.writeLong(filled);
            clock.write(out);
            judge.write(out);
            out.writeInt(open.size());
            for (OpenPeriod period : open.values()) {
                period.write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Goes on from {@link #toBytes()}. The timeline must be the stored one's; the other settings may differ. */
    public static Assembler fromBytes(AssemblySettings settings, byte[] stored) {
        Assembler assembler = new Assembler(settings);
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(stored))) {
            int format = in.readUnsignedByte();
            if (format != FORMAT) {
                throw new UnusableInputException(
                        "the stored periods have format " + format + ", from a later CurvePulse; use that release");
            }
            assembler.lastClosed = in.readLong();
            assembler.filled = in.readLong();
            assembler.clock.read(in);
            assembler.judge.read(in);
            for (int left = in.readInt(); left > 0; left--) {
                OpenPeriod period = OpenPeriod.read(settings.timeline(), in);
                assembler.open.put(period.index(), period);
                assembler.buffered += period.size();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return assembler;
    }
}
