package io.curvepulse.cli.alerts;

import picocli.CommandLine.Command;

@Command(name = "alerts")
public final class AlertsCommand {}
