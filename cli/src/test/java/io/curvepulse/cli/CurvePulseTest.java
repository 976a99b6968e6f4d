package io.curvepulse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

class CurvePulseTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String... arguments) {
        return CurvePulse.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    @ParameterizedTest
    @CsvSource({
        "replay --windw 3,--window",
        "replay,--bootstrap-servers",
        "replay a.csv,--out",
        "run,--bootstrap-servers",
        "run --window 3,between",
        "replai,replay",
        "run --config absent.conf,absent.conf"
    })
    void aWrongCallIsOneLineWithTheCure(String call, String cure) {
        assertThat(run(call.split(" "))).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(cure);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aConfigFileMayHoldTheKeysOfOtherCommands(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(
                folder.resolve("all.conf"), "bootstrap-servers = nowhere\nwindow = 90\ntransform = log\n");
        Path input = Files.writeString(
                folder.resolve("in.jsonl"), "{\"series\":\"s\",\"time\":\"2024-01-01\",\"values\":[0,0]}");
        assertThat(run("convert", input.toString(), "--config", config.toString()))
                .isZero();
        assertThat(out.toString()).contains("\"values\":[0,0]");
    }

    @Test
    void everyCommandHasHelpAndEveryOptionIsInTheManual() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (File page : new File("../docs").listFiles(file -> file.getName().endsWith(".md"))) {
            manual.append(Files.readString(page.toPath()));
        }
        CurvePulse.commandLine().getSubcommands().forEach((name, command) -> {
            assertThat(run(name, "--help")).isZero();
            assertThat(command.getCommandSpec().usageMessage().header())
                    .as(name)
                    .isNotEmpty();
            assertThat(command.getCommandSpec().options())
                    .filteredOn(
                            option -> !option.usageHelp() && !manual.toString().contains(option.longestName()))
                    .extracting(OptionSpec::longestName)
                    .isEmpty();
        });
    }
}
