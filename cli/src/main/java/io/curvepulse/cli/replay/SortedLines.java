package io.curvepulse.cli.replay;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Collects lines from any thread, and writes them by series, each series' lines in the order they came. What does not
 * fit a bounded buffer waits in sorted runs in a scratch file, which vanishes with the process.
 */
final class SortedLines implements Closeable {
    private static final int OVERHEAD_OF_SERIES = 200;

    private final FileChannel scratch;
    private final long bufferBytes;
    private final Map<String, ByteArrayOutputStream> buffer = new HashMap<>();
    private final List<Run> runs = new ArrayList<>();
    private long buffered;
    private long lines;

    SortedLines(Path folder, long bufferBytes) throws IOException {
        this.scratch = FileChannel.open(
                Files.createTempFile(folder, ".replay", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        this.bufferBytes = bufferBytes;
    }

    synchronized void add(String series, byte[] line) throws IOException {
        ByteArrayOutputStream block = buffer.get(series);
        if (block == null) {
            block = new ByteArrayOutputStream(line.length + 1);
            buffer.put(series, block);
            buffered += OVERHEAD_OF_SERIES;
        }
        block.writeBytes(line);
        block.write('\n');
        lines++;
        buffered += line.length;
        if (buffered > bufferBytes) {
            spill();
        }
    }

    synchronized long lines() {
        return lines;
    }

    synchronized void writeTo(Path file) throws IOException {
        spill();
        PriorityQueue<Run> next = new PriorityQueue<>(
                Comparator.comparing((Run run) -> run.series).thenComparingLong(run -> run.position));
        for (Run run : runs) {
            if (run.advance()) {
                next.add(run);
            }
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            for (Run run = next.poll(); run != null; run = next.poll()) {
                out.write(run.read(run.blockBytes).array());
                if (run.advance()) {
                    next.add(run);
                }
            }
        }
    }

    /** A run is a row of blocks: the lengths of the name and of the lines, the name, the lines. */
    private void spill() throws IOException {
        long start = scratch.position();
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(scratch), 1 << 16));
        for (Map.Entry<String, ByteArrayOutputStream> block : new TreeMap<>(buffer).entrySet()) {
            out.writeInt(block.getKey().length());
            out.writeInt(block.getValue().size());
            out.writeChars(block.getKey());
            block.getValue().writeTo(out);
        }
        out.flush();
        runs.add(new Run(start, scratch.position()));
        buffer.clear();
        buffered = 0;
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private final class Run {
        private final long end;
        private long position;
        private String series = "";
        private int blockBytes;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
        }

        boolean advance() throws IOException {
            if (position == end) {
                return false;
            }
            ByteBuffer lengths = read(2 * Integer.BYTES);
            series = read(lengths.getInt() * Character.BYTES).asCharBuffer().toString();
            blockBytes = lengths.getInt();
            return true;
        }

        ByteBuffer read(int count) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(count);
            while (bytes.hasRemaining()) {
                if (scratch.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException();
                }
            }
            position += count;
            return bytes.flip();
        }
    }
}
