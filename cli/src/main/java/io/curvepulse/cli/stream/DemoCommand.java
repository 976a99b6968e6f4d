package io.curvepulse.cli.stream;

import io.curvepulse.cli.alerts.TopicReader;
import io.curvepulse.cli.embedded.EmbeddedBroker;
import io.curvepulse.cli.embedded.EmbeddedFlink;
import io.curvepulse.core.model.Reading;
import io.curvepulse.job.KafkaJobs;
import io.curvepulse.job.options.CommandLines;
import io.curvepulse.job.options.LiveOptions;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        header = "See it work: made-up series go through a real Kafka broker and the live job.",
        description = "Starts a broker and Flink in this process, publishes a year of hourly readings with known"
                + " changes, prints the alerts from the alert topic, writes a report and exits.%n")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    @Spec
    private CommandSpec command;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for report.html. Default: out/demo.")
    private Path out = Path.of("out", "demo");

    @Override
    public Integer call() throws Exception {
        PrintWriter results = command.commandLine().getOut();
        results.println("Four made-up series, each with a reading an hour through 2025:\n");
        DemoSeries.ALL.forEach(series -> results.printf("  %-14s%s%n", series.name(), series.story()));
        results.println();
        Path data = Files.createTempDirectory("curvepulse-demo");
        progress("Starting a Kafka broker and Flink...");
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, data)) {
            String servers = "--bootstrap-servers=" + broker.bootstrapServers();
            LiveOptions options = new LiveOptions();
            CommandLines.of(options).parseArgs(servers, "--parallelism=1", "--checkpoint-interval=1s");
            runJob(options);
            results.println("\nThe alert topic now holds what the job found, without having been told any of that:\n");
            int exitCode = run("alerts", servers);
            results.println(
                    "\nA change is 'suspected' within days, and later 'confirmed' or 'retracted'. The charts are in");
            exitCode = Math.max(exitCode, run("report", servers, "--out=" + out));
            results.println("\nTry it on your own data: curvepulse replay FILE.csv --out out");
            return exitCode;
        } finally {
            FileUtils.deleteDirectoryQuietly(data.toFile());
        }
    }

    private void runJob(LiveOptions options) throws Exception {
        try (StateFolder state = StateFolder.temporary();
                EmbeddedFlink flink = new EmbeddedFlink(state.addTo(options.engine.over(new Configuration(), true)))) {
            StreamExecutionEnvironment env = flink.newEnvironment();
            KafkaJobs.live(env, options);
            CompletableFuture<Void> job = flink.submit(env, "curvepulse demo");
            int curves = publish(options);
            TopicReader statistics = new TopicReader(
                    options.kafka.connection(), options.topics.topics().statistics());
            Instant deadline = Instant.now().plus(PATIENCE);
            while (count(statistics) < curves) {
                if (JobWatch.endsWithin(job, Duration.ofMillis(500))
                        || Instant.now().isAfter(deadline)) {
                    throw new IllegalStateException("the job did not get through its input: "
                            + flink.health().failure());
                }
            }
            flink.stop(state.stops()).get();
        }
    }

    /** Returns how many curves the readings make. */
    private int publish(LiveOptions options) {
        List<Reading> readings = DemoSeries.ALL.stream()
                .flatMap(series -> series.readings().stream())
                .sorted(Comparator.comparingLong(Reading::time))
                .toList();
        String topic = options.topics.topics().input();
        try (Publisher publisher = new Publisher(options.kafka.connection(), topic, ZoneOffset.UTC)) {
            readings.forEach(publisher::send);
            publisher.flush();
        }
        progress(String.format(
                Locale.ROOT,
                "Published %,d readings to %s; the job is making daily curves of them...",
                readings.size(),
                topic));
        return readings.size() / 24;
    }

    private static int count(TopicReader topic) {
        AtomicInteger records = new AtomicInteger();
        topic.readToEnd(record -> records.incrementAndGet());
        return records.get();
    }

    private int run(String... arguments) {
        return command.root().commandLine().execute(arguments);
    }

    private void progress(String line) {
        command.commandLine().getErr().println(line);
    }
}
