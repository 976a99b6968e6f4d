package io.curvepulse.connectors.input;

import io.curvepulse.core.model.Rejection.Reason;

/** One record cannot be used. It has no stack trace, because a stream may hold millions of such records. */
public final class BadInputException extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARS = 60;

    private final Reason reason;

    public BadInputException(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    /** A malformed record. */
    public BadInputException(String message) {
        this(Reason.MALFORMED, message);
    }

    public Reason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** A user's text as a message shows it: in quotes, short, and without control characters. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("\"");
        text.codePoints().limit(QUOTED_CHARS).forEach(c -> shown.appendCodePoint(isPrintable(c) ? c : '?'));
        return shown.append(shown.length() - 1 < text.length() ? "...\"" : "\"").toString();
    }

    private static boolean isPrintable(int c) {
        int type = Character.getType(c);
        return type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE;
    }
}
