package io.curvepulse.job.state;

import io.curvepulse.connectors.output.Codes;
import io.curvepulse.core.model.DetectorSettings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;

/** Stores the options that give the state its meaning, and refuses to go on from it with others. */
public final class SettingsGuard {
    private SettingsGuard() {}

    /** Checks restored state, and has every later checkpoint record the present options. */
    public static void enforce(DetectorSettings settings, FunctionInitializationContext context, int subtask)
            throws Exception {
        ListState<String> stored = context.getOperatorStateStore()
                .getUnionListState(new ListStateDescriptor<>("settings", StringSerializer.INSTANCE));
        Map<String, String> present = describe(settings);
        StringJoiner differences = new StringJoiner(", ");
        for (String entry : stored.get()) {
            String[] option = entry.split("=", 2);
            if (!option[1].equals(present.get(option[0]))) {
                differences.add("--" + option[0] + " " + option[1] + " (now " + present.get(option[0]) + ")");
            }
        }
        if (differences.length() > 0) {
            throw Refusal.of("the stored state was built with " + differences + ", and means nothing with other"
                    + " values; go back to those, or start without it (a new --state-dir, or no savepoint) with new"
                    + " output topics, and --alerts-from to keep quiet while the history is read again");
        }
        stored.clear();
        if (subtask == 0) {
            for (Map.Entry<String, String> option : present.entrySet()) {
                stored.add(option.getKey() + "=" + option.getValue());
            }
        }
    }

    private static Map<String, String> describe(DetectorSettings settings) {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("method", Codes.of(settings.method()));
        options.put("window", String.valueOf(settings.window()));
        options.put("basis", Codes.of(settings.basis()));
        options.put("basis-size", String.valueOf(settings.basisSize()));
        options.put("period", Codes.of(settings.timeline().period()));
        options.put("zone", settings.timeline().zone().normalized().getId());
        options.put("transform", Codes.of(settings.transform()));
        options.put("no-weekly-pattern", String.valueOf(!settings.weeklyPattern()));
        options.put("no-yearly-pattern", String.valueOf(!settings.yearlyPattern()));
        return options;
    }
}
