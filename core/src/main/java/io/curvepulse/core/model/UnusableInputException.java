package io.curvepulse.core.model;

/** A wrong call or unusable input. The message names the cause and the cure, and is all that a user is shown. */
public final class UnusableInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableInputException(String message) {
        super(message);
    }

    public UnusableInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
