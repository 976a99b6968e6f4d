package io.curvepulse.job.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Records the state format in every savepoint. Flink finds this class by its name, so it must never move. */
public final class FormatSnapshot<T> implements TypeSerializerSnapshot<T> {
    private static final int STATE_FORMAT = 1;

    private String name;

    /** For Flink, which then calls {@link #readSnapshot}. */
    public FormatSnapshot() {
        this("");
    }

    FormatSnapshot(String name) {
        this.name = name;
    }

    @Override
    public int getCurrentVersion() {
        return STATE_FORMAT;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
        out.writeUTF(name);
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
        if (version > STATE_FORMAT) {
            throw Refusal.of("the stored state has format " + version + ", and this release reads up to " + STATE_FORMAT
                    + "; use the CurvePulse that wrote it, or a later one");
        }
        name = in.readUTF();
    }

    @Override
    public TypeSerializer<T> restoreSerializer() {
        return new FormatSerializer<>(name);
    }

    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(TypeSerializerSnapshot<T> stored) {
        return stored instanceof FormatSnapshot<?> that && name.equals(that.name)
                ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                : TypeSerializerSchemaCompatibility.incompatible();
    }
}
