package io.curvepulse.job.state;

import java.util.function.Function;

/** A series' state as Flink holds it. The bytes carry their own version, and become an object only on first use. */
sealed interface Stored {
    byte[] bytes();

    record Bytes(@Override byte[] bytes) implements Stored {}

    /** The working object itself, which the heap backend keeps as it is until a checkpoint asks for its bytes. */
    record Live<S>(S state, Function<S, byte[]> toBytes) implements Stored {
        @Override
        public byte[] bytes() {
            return toBytes.apply(state);
        }
    }
}
