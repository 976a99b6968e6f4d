package io.curvepulse.job.options;

import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A file of {@code option = value} lines. One file can serve several commands: each takes the options it has. */
final class ConfigFile {
    static final String OPTION = "--config";

    private static final Pattern ENTRY = Pattern.compile("(?:--)?([^=:\\s]+)\\s*(?:[=:]\\s*(.*))?");

    private ConfigFile() {}

    /** The file's entries as arguments, without those that the command line itself gives. */
    static List<String> arguments(Path file, ParseResult given) {
        CommandSpec command = given.commandSpec();
        List<String> arguments = new ArrayList<>();
        List<String> lines = read(file);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replace("\uFEFF", "").strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = file + ", line " + (i + 1) + ": ";
            Matcher entry = ENTRY.matcher(line);
            if (!entry.matches()) {
                throw new UnusableInputException(place + "write each option as 'name = value'");
            }
            String name = "--" + entry.group(1);
            if (name.equals(OPTION) || !isKnown(command.root(), name)) {
                throw new UnusableInputException(place + "unknown key '" + entry.group(1)
                        + "'; the keys are the options that --help lists, without their dashes");
            }
            OptionSpec option = command.findOption(name);
            if (option != null && !given.hasMatchedOption(option)) {
                if (entry.group(2) == null && option.arity().min() > 0) {
                    throw new UnusableInputException(place + "write '" + entry.group(1) + " = value'");
                }
                arguments.add(entry.group(2) == null ? name : name + "=" + unquoted(entry.group(2)));
            }
        }
        return arguments;
    }

    private static boolean isKnown(CommandSpec command, String name) {
        return command.optionsMap().containsKey(name)
                || command.subcommands().values().stream().anyMatch(other -> isKnown(other.getCommandSpec(), name));
    }

    private static String unquoted(String value) {
        return value.matches("\".*\"|'.*'") ? value.substring(1, value.length() - 1) : value;
    }

    private static List<String> read(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UnusableInputException("cannot read " + file + "; give --config a readable UTF-8 file", e);
        }
    }
}
