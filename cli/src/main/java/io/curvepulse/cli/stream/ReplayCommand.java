package io.curvepulse.cli.stream;

import picocli.CommandLine.Command;

@Command(name = "replay")
public final class ReplayCommand {}
