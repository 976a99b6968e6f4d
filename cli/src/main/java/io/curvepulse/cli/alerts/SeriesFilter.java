package io.curvepulse.cli.alerts;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks series by name: {@code *} stands for any text and {@code ?} for one character. */
public final class SeriesFilter {
    private final List<Pattern> patterns;

    public SeriesFilter(List<String> globs) {
        patterns = globs.stream().map(SeriesFilter::compile).toList();
    }

    /** Whether any of the patterns fits the whole name. */
    public boolean matches(String series) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(series).matches());
    }

    private static Pattern compile(String glob) {
        String regex = glob.codePoints()
                .mapToObj(c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining());
        return Pattern.compile(regex, Pattern.DOTALL);
    }
}
