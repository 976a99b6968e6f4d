package io.curvepulse.cli.report;

import io.curvepulse.cli.alerts.TopicReader;
import io.curvepulse.connectors.input.AssemblyOutput;
import io.curvepulse.connectors.input.InputParser;
import io.curvepulse.connectors.input.InputSink;
import io.curvepulse.connectors.kafka.KafkaConnection;
import io.curvepulse.connectors.kafka.Topics;
import io.curvepulse.connectors.output.Codes;
import io.curvepulse.connectors.output.RecordReader;
import io.curvepulse.connectors.output.UnreadableRecordException;
import io.curvepulse.core.internal.assembly.Assembler;
import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.Origin;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Sourced;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.UnusableInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Feeds a report from a job's topics. No topic holds the curves, so they are put together again from the input. */
final class LiveTopics {
    private final KafkaConnection kafka;
    private final Topics topics;
    private final AssemblySettings settings;
    private final Report report;
    private final List<String> warnings = new ArrayList<>();
    private boolean otherTimeline;

    LiveTopics(KafkaConnection kafka, Topics topics, AssemblySettings settings, Report report) {
        this.kafka = kafka;
        this.topics = topics;
        this.settings = settings;
        this.report = report;
    }

    /** Returns what the report's reader should know. Effects are read before their causes, so none lacks its own. */
    List<String> read() {
        readOutput(topics.alerts(), json -> report.add(RecordReader.alert(json)));
        readOutput(topics.rejected(), json -> report.add(RecordReader.rejection(json)));
        readOutput(topics.statistics(), json -> add(RecordReader.statistics(json)));
        if (otherTimeline) {
            warnings.add("The job's curves do not start with a "
                    + Codes.of(settings.timeline().period()) + " in "
                    + settings.timeline().zone()
                    + ", so dates and heat maps are off. Give the job's --period and --zone.");
        }
        try {
            kafka.requireTopics(List.of(topics.input()));
            readInput();
        } catch (UnusableInputException e) {
            warnings.add("Heat maps are missing, because the input could not be read: " + e.getMessage());
        }
        return warnings;
    }

    private void add(Statistics statistics) {
        Timeline timeline = settings.timeline();
        otherTimeline |= timeline.startOf(timeline.indexOf(statistics.time())) != statistics.time();
        report.add(statistics);
    }

    private void readOutput(String topic, Handler handler) {
        long[] foreign = {0};
        new TopicReader(kafka, topic).readToEnd(record -> {
            try {
                handler.accept(Objects.requireNonNullElse(record.value(), new byte[0]));
            } catch (UnreadableRecordException e) {
                foreign[0]++;
            }
        });
        if (foreign[0] > 0) {
            warnings.add(
                    "Messages in " + topic + " that are not its kind of record were left out: " + foreign[0] + ".");
        }
    }

    private void readInput() {
        InputParser parser = new InputParser(settings.timeline());
        Map<String, Assembler> assemblers = new HashMap<>();
        // What the job rejected is in its own topic.
        Assembler.Output output = new AssemblyOutput(settings.timeline().zone(), report::add, rejection -> {});
        new TopicReader(kafka, topics.input()).readToEnd(record -> {
            Origin origin = new Origin.Message(record.topic(), record.partition(), record.offset());
            parser.parse(record.value(), record.key(), origin, new InputSink() {
                @Override
                public void accept(Sourced input) {
                    assemblers
                            .computeIfAbsent(input.observation().series(), series -> new Assembler(settings))
                            .accept(input, record.timestamp(), output);
                }

                @Override
                public void reject(Rejection rejection) {}
            });
        });
        assemblers.values().forEach(assembler -> assembler.finish(output));
    }

    private interface Handler {
        void accept(byte[] json) throws UnreadableRecordException;
    }
}
