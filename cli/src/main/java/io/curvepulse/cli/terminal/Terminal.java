package io.curvepulse.cli.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What has to be known before writing to people. */
public final class Terminal {
    // Control characters, line separators and the marks that reorder text.
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private Terminal() {}

    /** One line, with nothing in it that could steer a terminal. */
    public static String printable(String text) {
        return STEERING.matcher(text).replaceAll("?");
    }

    /** Java has a console only while standard input and output are both terminals, which a redirection undoes. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean showsStandardError() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }
}
