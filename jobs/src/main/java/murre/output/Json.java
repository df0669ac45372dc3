package murre.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes and reads JSON. Writing does without Jackson's object mapper, which alone would take a fifth of a second to load. */
public final class Json {
    private Json() {}

    /** The tree in some bytes, unless they are damaged. */
    public static Optional<JsonNode> read(byte[] bytes) {
        try {
            return Optional.ofNullable(new ObjectMapper().readTree(bytes));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** Writes maps, lists and plain values. Leaves out empty maps, and writes a number that is not finite as null. */
    public static void write(Map<String, Object> fields, Writer out) {
        try (JsonGenerator json = new JsonFactory()
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .useDefaultPrettyPrinter()) {
            write(fields, json);
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (!(entry.getValue() instanceof Map<?, ?> inner && inner.isEmpty())) {
                    json.writeFieldName(entry.getKey().toString());
                    write(entry.getValue(), json);
                }
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
