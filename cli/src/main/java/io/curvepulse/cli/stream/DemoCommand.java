package io.curvepulse.cli.stream;

import picocli.CommandLine.Command;

@Command(name = "demo")
public final class DemoCommand {}
