package io.curvepulse.job.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.curvepulse.core.internal.assembly.AssemblySettings;
import io.curvepulse.core.model.DetectorSettings;
import io.curvepulse.core.model.MinimumEffect;
import io.curvepulse.core.model.Timeline;
import io.curvepulse.core.model.Transform;
import io.curvepulse.job.operators.JobSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @TempDir
    Path folder;

    private static LiveOptions parse(String... arguments) {
        LiveOptions options = new LiveOptions();
        CommandLines.of(options).parseArgs(CommandLines.withConfig(LiveOptions::new, arguments));
        return options;
    }

    private String config(String text) throws IOException {
        return "--config=" + Files.writeString(folder.resolve("job.conf"), text);
    }

    @Test
    void defaultsAreThoseOfTheLibrary() {
        JobSettings settings = parse().settings();
        assertThat(settings.detector()).isEqualTo(DetectorSettings.builder().build());
        assertThat(settings.assembly()).isEqualTo(AssemblySettings.defaults(Timeline.UTC_DAYS));
    }

    @Test
    void theCommandLineWinsOverTheFile() throws IOException {
        String file = config(
                "# a comment\nwindow = 90\ntransform: abs-log-return\nmin-effect = 10%\nno-weekly-pattern\nlateness=2d\ncoverage = 50%\n");
        JobSettings settings = parse(file, "--window", "120").settings();
        assertThat(settings.detector())
                .isEqualTo(DetectorSettings.builder()
                        .window(120)
                        .transform(Transform.ABS_LOG_RETURN)
                        .minimumEffect(new MinimumEffect(10, true))
                        .weeklyPattern(false)
                        .build());
        assertThat(settings.assembly().lateness()).hasDays(2);
        assertThat(settings.assembly().coverage()).isEqualTo(0.5);
    }

    @Test
    void anUnknownKeyIsAnErrorWithItsLine() throws IOException {
        String file = config("window = 90\nwindwo = 3\n");
        assertThatThrownBy(() -> parse(file)).hasMessageContainingAll("line 2", "windwo");
    }

    @ParameterizedTest
    @CsvSource({
        "--zone=Mars,Europe/Berlin",
        "--lateness=5,15m",
        "--min-effect=-1,10%",
        "--method=x,calibrated",
        "--coverage=75,100%",
        "--alerts-from=soon,2024-03-01"
    })
    void aWrongValueShowsARightOne(String argument, String example) {
        assertThatThrownBy(() -> parse(argument).settings()).hasMessageContaining(example);
    }

    @Test
    void theClustersConfigurationIsRespectedUnlessAnOptionIsGiven() {
        Configuration cluster = new Configuration()
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofMinutes(1))
                .set(PipelineOptions.MAX_PARALLELISM, 4096);
        Configuration own = parse().engine.over(cluster, true);
        assertThat(own.get(CheckpointingOptions.CHECKPOINTING_INTERVAL)).hasMinutes(1);
        assertThat(own.get(PipelineOptions.MAX_PARALLELISM)).isEqualTo(4096);
        assertThat(own.contains(StateBackendOptions.STATE_BACKEND) || own.contains(CoreOptions.DEFAULT_PARALLELISM))
                .isFalse();
        assertThat(parse("--checkpoint-interval=2s")
                        .engine
                        .over(cluster, true)
                        .get(CheckpointingOptions.CHECKPOINTING_INTERVAL))
                .hasSeconds(2);
        assertThat(parse().engine.over(new Configuration(), true).get(CheckpointingOptions.CHECKPOINTING_INTERVAL))
                .hasSeconds(5);
    }
}
