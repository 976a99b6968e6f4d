package io.curvepulse.cli.report;

import io.curvepulse.core.model.UnusableInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which series get their charts in the report. */
public final class ReportOptions {
    @Option(
            names = "--detail",
            paramLabel = "GLOB",
            description = "Put the charts of these series in the report, before any others. Repeatable.")
    List<String> detail = new ArrayList<>();

    int maxDetail = 30;

    @Option(
            names = "--max-detail",
            paramLabel = "N",
            description = "How many further series get charts, the largest changes first (default: 30).")
    void maxDetail(int count) {
        if (count < 0) {
            throw new UnusableInputException("--max-detail must be 0 or more, not " + count);
        }
        maxDetail = count;
    }
}
