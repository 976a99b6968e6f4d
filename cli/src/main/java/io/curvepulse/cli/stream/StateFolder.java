package io.curvepulse.cli.stream;

import io.curvepulse.core.model.UnusableInputException;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.util.FileUtils;

/** The checkpoints of an embedded job, in a folder that one process uses at a time. */
final class StateFolder implements AutoCloseable {
    private static final String METADATA = "_metadata";

    private final Path folder;
    private final boolean temporary;
    private final FileChannel lock;
    private final Optional<Path> latest;

    private StateFolder(Path folder, boolean temporary) throws IOException {
        this.folder = Files.createDirectories(folder).toAbsolutePath();
        this.temporary = temporary;
        this.lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw new UnusableInputException(
                    "another job is using " + folder + "; stop it, or give another --state-dir");
        }
        this.latest = keepLatest(Files.createDirectories(checkpoints()));
        // Flink's temporary files and RocksDB's working copy, which a killed process leaves behind.
        FileUtils.deleteDirectory(working().toFile());
        Files.createDirectories(working());
    }

    static StateFolder at(Path folder) {
        try {
            return new StateFolder(folder, false);
        } catch (IOException e) {
            throw new UnusableInputException(
                    "cannot keep state in " + folder + " (" + e + "); give --state-dir a folder that you can write to",
                    e);
        }
    }

    static StateFolder temporary() throws IOException {
        return new StateFolder(Files.createTempDirectory("curvepulse-state"), true);
    }

    Optional<Path> latestCheckpoint() {
        return latest;
    }

    /** Has a job keep its checkpoints here, and go on from the latest. */
    Configuration addTo(Configuration flink) {
        flink.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file://" + checkpoints());
        flink.set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        flink.set(CoreOptions.TMP_DIRS, working().toString());
        latest.ifPresent(checkpoint -> {
            flink.set(StateRecoveryOptions.SAVEPOINT_PATH, "file://" + checkpoint);
            flink.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
        });
        return flink;
    }

    /** Where a stop leaves its savepoint, for the next start to find. */
    Path stops() {
        return checkpoints().resolve("stops");
    }

    private Path checkpoints() {
        return folder.resolve("checkpoints");
    }

    private Path working() {
        return folder.resolve("working");
    }

    // Flink renames _metadata into place last, so a checkpoint that has it is whole.
    private static Optional<Path> keepLatest(Path checkpoints) throws IOException {
        List<Path> all;
        try (Stream<Path> found = Files.walk(checkpoints, 2)) {
            all = found.filter(path -> path.getFileName().toString().matches("(chk|savepoint)-.+"))
                    .toList();
        }
        TreeMap<Long, Path> whole = new TreeMap<>();
        for (Path checkpoint : all) {
            if (Files.exists(checkpoint.resolve(METADATA))) {
                whole.put(numberOf(checkpoint), checkpoint);
            }
        }
        Optional<Path> latest = Optional.ofNullable(whole.lastEntry()).map(Map.Entry::getValue);
        for (Path checkpoint : all) {
            if (!Optional.of(checkpoint).equals(latest)) {
                FileUtils.deleteDirectory(checkpoint.toFile());
            }
        }
        return latest;
    }

    // Checkpoints and savepoints share one counter. Their metadata has it after a magic number and a version.
    private static long numberOf(Path checkpoint) throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(checkpoint.resolve(METADATA)))) {
            in.skipNBytes(2L * Integer.BYTES);
            return in.readLong();
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
        if (temporary) {
            FileUtils.deleteDirectoryQuietly(folder.toFile());
        }
    }
}
