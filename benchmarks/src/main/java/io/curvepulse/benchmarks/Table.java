package io.curvepulse.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints results as a Markdown table, a row as soon as it is known. */
final class Table {
    private Table() {}

    static void start(String... headers) {
        System.out.println();
        row((Object[]) headers);
        System.out.println("|---".repeat(headers.length) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    static String percent(double share) {
        return fixed(100 * share, 0) + "%";
    }

    static String name(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
