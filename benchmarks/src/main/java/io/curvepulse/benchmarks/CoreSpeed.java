package io.curvepulse.benchmarks;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;

@Command(name = "core", description = "JMH: one curve through each detector, a recomputation and Random Cut Forest.")
final class CoreSpeed implements Callable<Integer> {
    @Override
    public Integer call() throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(OneCurve.class.getName())
                        .shouldFailOnError(true)
                        .build())
                .run();
        return 0;
    }
}
