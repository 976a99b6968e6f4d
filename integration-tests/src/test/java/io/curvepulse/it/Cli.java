package io.curvepulse.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.curvepulse.cli.CurvePulse;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A finished command, run in this JVM. */
public record Cli(int exit, String out, String err) {

    public static Cli run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int exit = CurvePulse.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Cli(exit, out.toString(), err.toString());
    }

    public Cli succeeded() {
        assertThat(exit).as(err).isZero();
        return this;
    }
}
