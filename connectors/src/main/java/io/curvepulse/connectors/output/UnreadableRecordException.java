package io.curvepulse.connectors.output;

import org.jspecify.annotations.Nullable;

/** Bytes that are not the record they were read as. The message says why, and quotes none of them. */
public final class UnreadableRecordException extends Exception {
    private static final long serialVersionUID = 1L;

    UnreadableRecordException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
