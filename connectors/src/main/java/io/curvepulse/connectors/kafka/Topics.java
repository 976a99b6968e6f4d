package io.curvepulse.connectors.kafka;

import io.curvepulse.core.model.UnusableInputException;
import java.util.List;

/** The four topics of one job. */
public record Topics(String input, String statistics, String alerts, String rejected) {
    public Topics {
        for (String name : List.of(input, statistics, alerts, rejected)) {
            if (!name.matches("[\\w.-]{1,249}")) {
                throw new UnusableInputException(
                        "'" + name + "' is not a topic name; use letters, digits, '.', '_' and '-'");
            }
        }
        if (List.of(statistics, alerts, rejected).contains(input)) {
            throw new UnusableInputException(
                    "the job would read its own output from " + input + "; give the input a topic of its own");
        }
    }

    public List<String> outputs() {
        return List.of(statistics, alerts, rejected);
    }
}
