package io.curvepulse.job.options;

import io.curvepulse.core.model.UnusableInputException;
import java.time.Duration;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How Flink runs the job. What is not given is left to the cluster's configuration, where that has a say. */
public final class EngineOptions {
    /** Fixed for the life of a job's state. It divides evenly among most parallelisms. */
    private static final int MAX_PARALLELISM = 720;

    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(5);

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "Parallel subtasks. Default: the cluster's; here, the number of cores, up to 8.")
    private @Nullable Integer parallelism;

    @Option(
            names = "--state-backend",
            paramLabel = "heap|rocksdb",
            description = "Keep the series' state on the heap, or on disk. Default: the cluster's; here, heap.")
    private @Nullable Backend backend;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "DURATION",
            description = "How often state is saved and output to Kafka is committed. Default: the cluster's, else 5s.")
    private @Nullable Duration checkpointInterval;

    private enum Backend {
        HEAP,
        ROCKSDB
    }

    /** The settings to lay over the cluster's own: what was asked for, and what the job needs but does not find. */
    public Configuration over(ReadableConfig cluster, boolean checkpoints) {
        Configuration own = new Configuration();
        own.set(PipelineOptions.GENERIC_TYPES, false);
        own.set(PipelineOptions.AUTO_GENERATE_UIDS, false);
        // Batch execution would sort a series' records, and so change the result.
        own.set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING);
        int most = cluster.getOptional(PipelineOptions.MAX_PARALLELISM)
                .filter(set -> set > 0)
                .orElse(MAX_PARALLELISM);
        own.set(PipelineOptions.MAX_PARALLELISM, most);
        if (parallelism != null) {
            if (parallelism < 1 || parallelism > most) {
                throw new UnusableInputException(
                        "--parallelism must be between 1 and " + most + ", not " + parallelism);
            }
            own.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
        }
        if (backend != null) {
            own.set(StateBackendOptions.STATE_BACKEND, backend == Backend.HEAP ? "hashmap" : "rocksdb");
        }
        if (checkpoints) {
            Duration interval = checkpointInterval != null
                    ? checkpointInterval
                    : cluster.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL)
                            .orElse(CHECKPOINT_INTERVAL);
            if (interval.toMillis() < 10) {
                throw new UnusableInputException(
                        "output is committed at checkpoints; give a --checkpoint-interval of 10ms or more");
            }
            own.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, interval);
        }
        return own;
    }
}
