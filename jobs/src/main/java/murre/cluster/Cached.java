package murre.cluster;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A block in an executor's cache. When another executor fetches it, it travels as a {@link SerializedValue} even under Kryo. */
final class Cached<T> implements Serializable, KryoSerializable {

    private @Nullable T block;

    /** For Kryo. */
    Cached() {}

    Cached(T block) {
        this.block = block;
    }

    T block() {
        return requireNonNull(block);
    }

    @Override
    public void write(Kryo kryo, Output out) {
        byte[] bytes = SerializedValue.pack(block());
        out.writeInt(bytes.length);
        out.writeBytes(bytes);
    }

    @Override
    public void read(Kryo kryo, Input in) {
        block = SerializedValue.<T>unpack(in.readBytes(in.readInt()));
    }
}
