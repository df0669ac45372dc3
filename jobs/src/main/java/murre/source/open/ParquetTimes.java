package murre.source.open;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import murre.data.InputException;
import murre.settings.DataLocation;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Turns Parquet's timestamps into dates and times that do not depend on the machine's time zone.
 *
 * @param zones for each column of timestamps, the zone in which to read it
 */
record ParquetTimes(Map<String, ZoneId> zones) implements Serializable {
    private static final DateTimeFormatter SPELLING = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd HH:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
            .toFormatter(Locale.ROOT);

    static final ParquetTimes NONE = new ParquetTimes(Map.of());

    /** An instant is read in the zone that the analysis states, else in the one that pandas recorded, else in UTC. */
    static ParquetTimes of(FileMetaData footer, DataLocation data, Consumer<String> notes) {
        Map<String, ZoneId> zones = new HashMap<>();
        try {
            for (Type column : footer.getSchema().getFields()) {
                if (isInstant(column)) {
                    String zone = data.timeZone().isEmpty() ? recorded(footer, column.getName()) : data.timeZone();
                    zones.put(column.getName(), ZoneId.of(zone));
                    if (data.timeZone().isEmpty()) {
                        notes.accept("The times in the column " + column.getName() + " are read in the zone " + zone
                                + ". data.time-zone names another.");
                    }
                } else if (column.getLogicalTypeAnnotation()
                        instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation) {
                    zones.put(column.getName(), ZoneOffset.UTC);
                }
            }
        } catch (DateTimeException e) {
            throw new InputException(data.name() + " has a time zone that Java does not know. Set data.time-zone.");
        } catch (IOException | RuntimeException e) {
            throw ParquetBytes.unreadable(data.name(), e);
        }
        return new ParquetTimes(zones);
    }

    private static boolean isInstant(Type column) {
        return column.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
                ? time.isAdjustedToUTC()
                : column.isPrimitive()
                        && column.asPrimitiveType().getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96;
    }

    private static String recorded(FileMetaData footer, String column) throws IOException {
        for (JsonNode entry : new ObjectMapper()
                .readTree(footer.getKeyValueMetaData().getOrDefault("pandas", "{}"))
                .path("columns")) {
            if (entry.path("field_name").asText().equals(column)) {
                return entry.path("metadata").path("timezone").asText("UTC");
            }
        }
        return "UTC";
    }

    /** A column's value, with a timestamp as a date and time. Spark gives one in nanoseconds as a number. */
    @Nullable
    Object local(String column, @Nullable Object value) {
        ZoneId zone = zones.get(column);
        if (zone == null) {
            return value;
        }
        Object time = value instanceof Long nanoseconds
                ? Instant.EPOCH.plusNanos(nanoseconds)
                : value instanceof java.sql.Timestamp stamp ? stamp.toInstant() : value;
        // Spelled as java.sql.Timestamp spells itself, since stored runs hold digests of covariates.
        return time instanceof Instant instant ? SPELLING.format(instant.atZone(zone)) : time;
    }
}
