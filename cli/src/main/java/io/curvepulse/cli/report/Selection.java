package io.curvepulse.cli.report;

import io.curvepulse.cli.alerts.SeriesFilter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * The series in order of interest: those asked for by name, then by their largest change, then by rejected input.
 *
 * @param withDetail how many of the first get charts
 * @param unmatched the patterns of {@code --detail} that fit no series
 */
record Selection(List<SeriesLog> ranked, int withDetail, List<String> unmatched) {

    static Selection of(Collection<SeriesLog> series, ReportOptions options) {
        record Ranked(SeriesLog log, boolean named, double change) {}
        SeriesFilter wanted = new SeriesFilter(options.detail);
        List<Ranked> all = new ArrayList<>(series.size());
        series.forEach(log ->
                all.add(new Ranked(log, wanted.matches(log.name()), log.tally().largestChange())));
        all.sort(Comparator.comparing(Ranked::named)
                .thenComparingDouble(Ranked::change)
                .thenComparingLong(one -> one.log().tally().rejected())
                .reversed()
                .thenComparing(one -> one.log().name()));

        List<String> named = all.stream()
                .takeWhile(Ranked::named)
                .map(one -> one.log().name())
                .toList();
        List<String> unmatched = options.detail.stream()
                .filter(glob -> named.stream().noneMatch(new SeriesFilter(List.of(glob))::matches))
                .toList();
        int withDetail = (int) Math.min(all.size(), (long) named.size() + options.maxDetail);
        return new Selection(all.stream().map(Ranked::log).toList(), withDetail, unmatched);
    }

    List<SeriesLog> detailed() {
        return ranked.subList(0, withDetail);
    }
}
