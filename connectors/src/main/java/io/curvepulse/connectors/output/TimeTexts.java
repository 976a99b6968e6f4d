package io.curvepulse.connectors.output;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Remembers formatted times. All series share the same few period starts, so nearly every look-up hits. */
final class TimeTexts {
    private static final int SLOT_BITS = 13;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final ZoneId zone;
    private final long[] times = new long[1 << SLOT_BITS];
    private final @Nullable SerializedString[] texts = new SerializedString[1 << SLOT_BITS];

    TimeTexts(ZoneId zone) {
        this.zone = zone;
    }

    SerializableString of(long time) {
        int slot = (int) ((time * GOLDEN_RATIO) >>> (Long.SIZE - SLOT_BITS));
        SerializedString text = texts[slot];
        if (text == null || times[slot] != time) {
            text = new SerializedString(Rfc3339.format(time, zone));
            times[slot] = time;
            texts[slot] = text;
        }
        return text;
    }
}
