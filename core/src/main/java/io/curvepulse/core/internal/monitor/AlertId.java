package io.curvepulse.core.internal.monitor;

import io.curvepulse.core.model.Method;
import java.nio.charset.StandardCharsets;
import java.util.UUID;

/** Names a change from the data alone, so that a replay gives the same ids. */
public final class AlertId {
    private AlertId() {}

    /** The id of the change first dated {@code changeTime} and first reported at {@code detectedTime}. */
    public static String of(Method method, String series, long changeTime, long detectedTime) {
        String name = method.name() + '/' + changeTime + '/' + detectedTime + '/' + series;
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
