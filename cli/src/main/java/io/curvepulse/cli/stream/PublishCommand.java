package io.curvepulse.cli.stream;

import picocli.CommandLine.Command;

@Command(name = "publish")
public final class PublishCommand {}
