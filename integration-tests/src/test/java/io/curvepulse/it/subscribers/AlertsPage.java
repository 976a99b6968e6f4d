package io.curvepulse.it.subscribers;

import io.curvepulse.it.Workspace;
import java.io.IOException;
import java.nio.file.Files;

/** The examples in docs/alerts.md. */
final class AlertsPage {
    private AlertsPage() {}

    static String example(String language) throws IOException {
        String page = Files.readString(Workspace.ROOT.resolve("docs/alerts.md"));
        String rest = page.split("```" + language + "\n", 2)[1];
        return rest.substring(0, rest.indexOf("```"));
    }
}
