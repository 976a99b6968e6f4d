package io.curvepulse.cli.report;

import picocli.CommandLine.Command;

@Command(name = "report")
public final class ReportCommand {}
