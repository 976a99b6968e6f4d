package io.curvepulse.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real exports, read without being told their layout. */
@EnabledIfEnvironmentVariable(named = "CURVEPULSE_DATA", matches = ".+")
class PublicExportsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fremont-bikes.csv  | --period=day                | 12,591 curves in 3 series",
                "madrid-no2.csv     | --period=day                | 16,003 curves in 24 series; 0 rejected",
                "melbourne-tmin.csv | --period=year               | 312 curves in 2 series",
                "nyc-taxi.csv       | --period=day                | 215 curves in 1 series; 0 rejected",
                "pjm-load.csv       | --stamps=end                | 4,962 curves in 1 series",
                "smard-load.csv     | --zone=Europe/Berlin        | 1,095 curves in 3 series; 0 rejected",
                "spy-minutes.csv    | --transform=abs-log-return  | 1,258 curves in 1 series; 0 rejected",
                "ukair-no2.csv      | --period=day                | 366 curves in 1 series; 0 rejected",
                "us-yields.csv      | --period=day                | 8,506 curves in 1 series; 0 rejected"
            })
    void givesItsCurves(String file, String option, String made) {
        Run run = Run.of("convert", Path.of(System.getenv("CURVEPULSE_DATA"), file), option);
        assertThat(run.err()).contains(" 0 rows rejected", "Made " + made);
    }
}
