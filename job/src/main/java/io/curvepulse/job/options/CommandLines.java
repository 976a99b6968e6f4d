package io.curvepulse.job.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Reads a command line the same way for every command and for the job on a cluster. */
public final class CommandLines {
    private CommandLines() {}

    /** The parser of an annotated command and its subcommands, each with {@code --config}. */
    public static CommandLine of(Object command) {
        CommandLine line = new CommandLine(command).setExpandAtFiles(false).setUsageHelpAutoWidth(true);
        Converters.registerOn(line);
        Collection<CommandLine> commands = line.getSubcommands().values();
        for (CommandLine each : commands.isEmpty() ? List.of(line) : commands) {
            each.setUsageHelpLongOptionsMaxWidth(28)
                    .getCommandSpec()
                    .addOption(OptionSpec.builder(ConfigFile.OPTION)
                            .type(Path.class)
                            .paramLabel("FILE")
                            .description("Read options from a file of 'name = value' lines. The command line wins.")
                            .build());
        }
        return line;
    }

    /** The arguments, with those that a {@code --config} file adds to them. */
    public static String[] withConfig(Supplier<Object> command, String... arguments) {
        if (Arrays.stream(arguments).noneMatch(argument -> argument.startsWith(ConfigFile.OPTION))) {
            return arguments;
        }
        // A trial run that forgives errors, since the file may hold a required option.
        CommandLine trial = of(command.get());
        trial.getCommandSpec().parser().collectErrors(true);
        trial.getSubcommands()
                .values()
                .forEach(each -> each.getCommandSpec().parser().collectErrors(true));
        ParseResult given = trial.parseArgs(arguments);
        given = given.hasSubcommand() ? given.subcommand() : given;
        Path file = given.matchedOptionValue(ConfigFile.OPTION, null);
        List<String> all = new ArrayList<>(List.of(arguments));
        if (file != null) {
            all.addAll(all.contains("--") ? all.indexOf("--") : all.size(), ConfigFile.arguments(file, given));
        }
        return all.toArray(String[]::new);
    }
}
