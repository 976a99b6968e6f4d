package io.curvepulse.cli;

import io.curvepulse.cli.alerts.AlertsCommand;
import io.curvepulse.cli.files.AnalyzeCommand;
import io.curvepulse.cli.files.ConvertCommand;
import io.curvepulse.cli.report.ReportCommand;
import io.curvepulse.cli.stream.BrokerCommand;
import io.curvepulse.cli.stream.DemoCommand;
import io.curvepulse.cli.stream.PublishCommand;
import io.curvepulse.cli.stream.ReplayCommand;
import io.curvepulse.cli.stream.RunCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line's entry point. */
@Command(
        name = "curvepulse",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ReplayCommand.class,
            AnalyzeCommand.class,
            ConvertCommand.class,
            PublishCommand.class,
            RunCommand.class,
            AlertsCommand.class,
            ReportCommand.class,
            BrokerCommand.class
        })
public final class CurvePulse {
    private CurvePulse() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new CurvePulse()).execute(args));
    }
}
