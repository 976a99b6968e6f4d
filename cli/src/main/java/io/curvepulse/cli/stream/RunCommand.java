package io.curvepulse.cli.stream;

import picocli.CommandLine.Command;

@Command(name = "run")
public final class RunCommand {}
