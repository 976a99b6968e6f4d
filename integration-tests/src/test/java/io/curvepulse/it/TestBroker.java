package io.curvepulse.it;

import io.curvepulse.cli.embedded.EmbeddedBroker;

/** One broker for all the integration tests, which keep apart by using topics of their own. */
public final class TestBroker {
    private static final EmbeddedBroker BROKER = EmbeddedBroker.start(0, Workspace.newFolder("broker"));

    private TestBroker() {}

    public static String servers() {
        return BROKER.bootstrapServers();
    }
}
