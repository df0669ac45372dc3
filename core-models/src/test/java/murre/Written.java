package murre;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Options;

/** Settings of a family, written as Java values. A row of a matrix is a string, and matrices are between bars. */
public record Written(Map<String, String> values) implements Options {
    /** Pairs of keys and values. */
    public static Written of(String... pairs) {
        Map<String, String> values = new HashMap<>();
        Studies.stated(pairs).forEach((key, value) -> values.put(key, value.text()));
        return new Written(values);
    }

    @Override
    public Options block(String key) {
        return this;
    }

    @Override
    public String choice(String key, String fallback, List<String> choices) {
        return values.getOrDefault(key, fallback);
    }

    @Override
    public Optional<List<LocatedText>> list(String key) {
        return Optional.ofNullable(values.get(key)).map(Written::row);
    }

    private static List<LocatedText> row(String text) {
        return Arrays.stream(text.strip().split(" +")).map(LocatedText::of).toList();
    }

    @Override
    public List<String> words(String key) {
        return list(key).orElse(List.of()).stream().map(LocatedText::text).toList();
    }

    @Override
    public List<List<List<LocatedText>>> matrices(String key) {
        return Arrays.stream(values.get(key).split("\\|"))
                .map(matrix ->
                        Arrays.stream(matrix.split(";")).map(Written::row).toList())
                .toList();
    }

    @Override
    public InputException mistake(String key, String message) {
        return new InputException(key + " " + message);
    }

    @Override
    public Optional<LocatedText> text(String key) {
        return Optional.ofNullable(values.get(key)).map(LocatedText::of);
    }

    @Override
    public boolean has(String key) {
        return values.containsKey(key);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return Boolean.parseBoolean(values.getOrDefault(key, String.valueOf(fallback)));
    }

    @Override
    public int count(String key, int fallback, int least, int most) {
        return Integer.parseInt(values.getOrDefault(key, String.valueOf(fallback)));
    }
}
