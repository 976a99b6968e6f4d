package io.curvepulse.cli.stream;

import picocli.CommandLine.Command;

@Command(name = "broker")
public final class BrokerCommand {}
