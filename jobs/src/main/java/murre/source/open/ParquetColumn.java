package murre.source.open;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import murre.text.ByteWriter;
import murre.text.TextFile;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes the values of one column of Parquet as fields of CSV. Each is spelled as {@link DatasetInput} spells Spark's value for it, since
 * stored runs hold digests of covariates. A value of a dictionary is spelled once.
 */
final class ParquetColumn extends PrimitiveConverter {
    /** The Julian day of 1 January 1970. */
    private static final long JULIAN_EPOCH = 2_440_588;

    private final PrimitiveType type;
    private final @Nullable LogicalTypeAnnotation meaning;
    private final ParquetTimes times;
    private final ByteWriter line;
    private final boolean text;
    private @Nullable Dictionary dictionary;
    private byte[][] spelled = new byte[0][];

    ParquetColumn(PrimitiveType type, ParquetTimes times, ByteWriter line) {
        this.type = type;
        this.times = times;
        this.line = line;
        meaning = type.getLogicalTypeAnnotation();
        text = holdsText(type);
    }

    /** Whether a column has one number, time or text in each row. */
    static boolean isPlain(Type type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return type.isPrimitive()
                && !type.isRepetition(Type.Repetition.REPEATED)
                && (meaning == null
                        || meaning.equals(LogicalTypeAnnotation.stringType())
                        || meaning.equals(LogicalTypeAnnotation.enumType())
                        || meaning instanceof IntLogicalTypeAnnotation
                        || meaning instanceof DecimalLogicalTypeAnnotation
                        || meaning instanceof DateLogicalTypeAnnotation
                        || meaning instanceof TimestampLogicalTypeAnnotation);
    }

    static boolean holdsText(PrimitiveType type) {
        return (type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY
                        || type.getPrimitiveTypeName() == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                && !(type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation);
    }

    @Override
    public boolean hasDictionarySupport() {
        return true;
    }

    @Override
    public void setDictionary(Dictionary values) {
        dictionary = values;
        spelled = new byte[values.getMaxId() + 1][];
    }

    @Override
    public void addValueFromDictionary(int id) {
        byte[] known = spelled[id];
        if (known != null) {
            line.raw(known, 0, known.length);
            return;
        }
        int from = line.size();
        Dictionary values = Objects.requireNonNull(dictionary);
        switch (type.getPrimitiveTypeName()) {
            case INT32 -> addInt(values.decodeToInt(id));
            case INT64 -> addLong(values.decodeToLong(id));
            case FLOAT -> addFloat(values.decodeToFloat(id));
            case DOUBLE -> addDouble(values.decodeToDouble(id));
            default -> addBinary(values.decodeToBinary(id));
        }
        spelled[id] = Arrays.copyOfRange(line.array(), from, line.size());
    }

    @Override
    public void addBoolean(boolean value) {
        add(value);
    }

    @Override
    public void addFloat(float value) {
        add(value);
    }

    @Override
    public void addDouble(double value) {
        add(value);
    }

    @Override
    public void addInt(int value) {
        if (meaning instanceof DateLogicalTypeAnnotation) {
            add(LocalDate.ofEpochDay(value));
        } else {
            addLong(unsigned() ? Integer.toUnsignedLong(value) : value);
        }
    }

    @Override
    public void addLong(long value) {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            add(BigDecimal.valueOf(value, decimal.getScale()));
        } else if (meaning instanceof TimestampLogicalTypeAnnotation time) {
            ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
            Instant instant = Instant.EPOCH.plus(value, unit);
            add(
                    time.isAdjustedToUTC() || unit == ChronoUnit.NANOS
                            ? times.local(type.getName(), instant)
                            : LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
        } else {
            add(unsigned() ? Long.toUnsignedString(value) : Long.toString(value));
        }
    }

    private boolean unsigned() {
        return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    }

    @Override
    public void addBinary(Binary value) {
        byte[] bytes = value.getBytesUnsafe();
        if (text) {
            addText(bytes);
        } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            add(new BigDecimal(new BigInteger(bytes), decimal.getScale()));
        } else {
            // An INT96, which has the nanoseconds of a day and then the day. Spark keeps its microseconds.
            ByteBuffer time = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            add(times.local(
                    type.getName(),
                    Instant.EPOCH
                            .plus(time.getLong() / 1000, ChronoUnit.MICROS)
                            .plus(time.getInt() - JULIAN_EPOCH, ChronoUnit.DAYS)));
        }
    }

    private void add(@Nullable Object value) {
        addText(DatasetInput.text(value).getBytes(StandardCharsets.UTF_8));
    }

    private void addText(byte[] bytes) {
        for (byte symbol : bytes) {
            if (symbol < ' ' || symbol == '"') {
                byte[] field = TextFile.clean(TextFile.line(List.of(new String(bytes, StandardCharsets.UTF_8))))
                        .getBytes(StandardCharsets.UTF_8);
                line.raw(field, 0, field.length);
                return;
            }
        }
        line.raw('"').raw(bytes, 0, bytes.length).raw('"');
    }
}
