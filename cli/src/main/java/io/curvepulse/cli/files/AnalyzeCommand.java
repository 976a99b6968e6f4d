package io.curvepulse.cli.files;

import picocli.CommandLine.Command;

@Command(name = "analyze")
public final class AnalyzeCommand {}
