package io.curvepulse.cli.alerts;

/** An alert could not be handed on, so its offset must stay uncommitted. The message is all that a user is shown. */
final class UndeliveredException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UndeliveredException(String message) {
        super(message);
    }
}
