package io.curvepulse.cli.embedded;

import io.curvepulse.core.model.UnusableInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The only address on which the embedded servers listen. */
public final class Loopback {
    static final String HOST = "127.0.0.1";

    private Loopback() {}

    /** This port, or any for 0, once it has been seen to be free. The option is named in the error. */
    public static int freePort(int port, String option) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new UnusableInputException(
                    "cannot listen on " + HOST + ":" + port + " (" + e.getMessage() + "); choose another " + option, e);
        }
    }
}
