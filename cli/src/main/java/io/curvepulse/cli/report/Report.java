package io.curvepulse.cli.report;

import io.curvepulse.connectors.output.RecordWriter;
import io.curvepulse.core.model.Alert;
import io.curvepulse.core.model.Analysis;
import io.curvepulse.core.model.Curve;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.Rejection;
import io.curvepulse.core.model.Statistics;
import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the records of a run, from any thread and in any order, and then writes the page. Memory grows with the
 * series and their changes, not with the curves.
 */
public final class Report implements AutoCloseable {
    private final Path file;
    private final String source;
    private final DetectorSettings settings;
    private final ReportOptions options;
    private final Spool spool;
    private final RecordWriter writer;
    private final Map<String, SeriesLog> series = new HashMap<>();
    private final SeriesLog unnamed;
    private final List<String> notes = new ArrayList<>();
    private boolean lookBack;

    private Report(Path file, String source, DetectorSettings settings, ReportOptions options, Spool spool) {
        this.file = file;
        this.source = source;
        this.settings = settings;
        this.options = options;
        this.spool = spool;
        writer = new RecordWriter(settings.timeline().zone());
        unnamed = new SeriesLog("", spool, writer);
    }

    /**
     * Starts a report, creating the file's folder if need be.
     *
     * @param source what was read, for the page's title
     */
    public static Report open(Path file, String source, DetectorSettings settings, ReportOptions options) {
        if (options.maxDetail < 0) {
            throw new UnusableInputException("--max-detail must be 0 or more, not " + options.maxDetail);
        }
        Path folder = file.toAbsolutePath().resolveSibling(".");
        try {
            Files.createDirectories(folder);
            return new Report(file, source, settings, options, new Spool(folder));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    /** Adds a curve as the detector gets it: assembled and transformed. */
    public synchronized void add(Curve curve) {
        logOf(curve.series()).add(curve);
    }

    public synchronized void add(Statistics statistics) {
        logOf(statistics.series()).add(statistics);
    }

    public synchronized void add(Alert alert) {
        logOf(alert.series()).add(alert);
    }

    public synchronized void add(Rejection rejection) {
        String name = rejection.series();
        (name == null ? unnamed : logOf(name)).add(rejection);
    }

    /** Adds the changes that a look back over a whole series found, in place of alerts. */
    public synchronized void add(Analysis analysis) {
        lookBack = true;
        for (Analysis.Change change : analysis.changes()) {
            long time = change.changeTime();
            add(new Alert(
                    Long.toString(time), analysis.series(), Alert.Status.CONFIRMED, time, time, change.evidence()));
        }
    }

    /** Adds a sentence that the page shows above everything else. */
    synchronized void note(String sentence) {
        notes.add(sentence);
    }

    /** Writes the page, once everything has been added. */
    public synchronized void write() {
        Selection selection = Selection.of(series.values(), options);
        for (String glob : selection.unmatched()) {
            String warning = "No series matches --detail " + glob;
            System.err.println(warning);
            note(warning);
        }
        Overview overview = Overview.of(source, settings, lookBack, notes, selection, unnamed);
        try {
            Page.write(file, overview, selection.detailed().stream().map(log -> Detail.of(log, settings)));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private SeriesLog logOf(String name) {
        SeriesLog log = series.get(name);
        if (log == null) {
            log = new SeriesLog(name, spool, writer);
            series.put(name, log);
        }
        return log;
    }

    private static UnusableInputException unwritable(Path file, IOException cause) {
        return new UnusableInputException(
                "cannot write " + file + " (" + cause + "); give --out a folder that you can write to", cause);
    }

    @Override
    public synchronized void close() {
        try {
            spool.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
