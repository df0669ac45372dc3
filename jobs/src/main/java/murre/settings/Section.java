package murre.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Options;
import murre.data.Words;

/** One block of an analysis. It checks each value as it is asked for, and records what was resolved, defaults included. */
public final class Section implements Options {
    private final String path;
    private final Map<String, ConfigValue> values;
    private final Map<String, Object> resolved = new TreeMap<>();
    private final Map<String, Section> blocks = new HashMap<>();
    private final Set<String> asked = new TreeSet<>();

    public Section(String path, Map<String, ConfigValue> values) {
        this.path = path;
        this.values = new TreeMap<>(values);
    }

    /** Refuses any key but these, and those that have been asked for. */
    Section allowing(List<String> more) {
        List<String> known =
                Stream.concat(more.stream(), asked.stream()).distinct().toList();
        values.forEach((key, value) -> {
            if (!known.contains(key)) {
                throw new InputException("unknown key " + Words.quote(path + key) + ". " + Words.suggest(key, known))
                        .at(where(value));
            }
        });
        return this;
    }

    public Section allowing(String... known) {
        return allowing(List.of(known));
    }

    /** The file and line of a value, or the flag that gave it. */
    static String where(ConfigValue value) {
        ConfigOrigin origin = value.origin();
        String first =
                origin.description().replaceFirst("^merge of ([^,]*),.*", "$1").replaceFirst(": [-\\d]+$", "");
        return origin.lineNumber() < 0 || first.startsWith("--") ? first : first + " line " + origin.lineNumber();
    }

    Map<String, Object> resolved() {

        return resolved;
    }

    /** Records a value in place of the one that was written. */
    public <T> T resolve(String key, T value) {
        resolved.put(key, value);
        return value;
    }

    public Set<String> keys() {
        return values.keySet();
    }

    public boolean wasAsked(String key) {
        return asked.contains(key);
    }

    @Override
    public boolean has(String key) {
        return values.containsKey(key);
    }

    public boolean isBlock(String key) {
        return values.get(key) instanceof ConfigObject;
    }

    public boolean isList(String key) {
        return values.get(key) instanceof ConfigList;
    }

    @Override
    public InputException mistake(String key, String message) {
        return new InputException(path + key + " " + message)
                .at(has(key) ? where(requireNonNull(values.get(key))) : "");
    }

    @Override
    public Section block(String key) {
        if (has(key) && !isBlock(key)) {
            throw mistake(key, "should be a block in braces, as in " + key + " { ... }.");
        }
        asked.add(key);
        Section block = blocks.computeIfAbsent(
                key,
                name -> new Section(
                        path + key + ".", values.get(key) instanceof ConfigObject object ? object : Map.of()));
        resolved.put(key, block.resolved);
        return block;
    }

    /** A block, or a list of blocks. */
    public List<Section> blocks(String key) {
        if (!(values.get(key) instanceof ConfigList list)) {
            return List.of(block(key));
        }
        List<Section> found = new ArrayList<>();
        for (ConfigValue item : list) {
            if (!(item instanceof ConfigObject object)) {
                throw mistake(key, "should hold blocks, as in [{ sex = [male, female] }].");
            }
            found.add(new Section(path + key + ".", object));
        }
        resolved.put(key, found.stream().map(block -> block.resolved).toList());
        return found;
    }

    @Override
    public Optional<LocatedText> text(String key) {
        asked.add(key);
        return Optional.ofNullable(values.get(key)).map(value -> {
            LocatedText stated = single(key, value);
            resolved.put(key, stated.text());
            return stated;
        });
    }

    private LocatedText single(String key, ConfigValue value) {
        if (value instanceof ConfigObject || value instanceof ConfigList || value.valueType() == ConfigValueType.NULL) {
            throw mistake(key, "should be a single value.");
        }
        // Read as a string, a number keeps its spelling, as a level such as 01 must.
        return new LocatedText(value.atKey("value").getString("value").strip(), where(value));
    }

    /** Every key of this block, as text. */
    public Map<String, LocatedText> texts() {
        Map<String, LocatedText> texts = new TreeMap<>();
        keys().forEach(key -> texts.put(key, text(key).orElseThrow()));
        return texts;
    }

    /** A list, or a single value as a list of one. */
    @Override
    public Optional<List<LocatedText>> list(String key) {
        asked.add(key);
        return Optional.ofNullable(values.get(key)).map(value -> {
            List<LocatedText> items = (value instanceof ConfigList list ? list.stream() : Stream.of(value))
                    .map(item -> single(key, item))
                    .toList();
            resolved.put(key, items.stream().map(LocatedText::text).toList());
            return items;
        });
    }

    @Override
    public List<String> words(String key) {
        List<String> words =
                list(key).orElse(List.of()).stream().map(LocatedText::text).toList();
        if (new HashSet<>(words).size() < words.size() || words.contains("")) {
            throw mistake(key, "has an empty or a repeated entry.");
        }
        return words;
    }

    @Override
    public List<List<List<LocatedText>>> matrices(String key) {
        asked.add(key);
        ConfigValue value = values.get(key);
        if (value == null) {
            return List.of();
        }
        resolved.put(key, value.unwrapped());
        int depth = 0;
        for (ConfigValue inner = value; inner instanceof ConfigList list && !list.isEmpty(); inner = list.get(0)) {
            depth++;
        }
        int found = depth;
        return (found >= 3 ? items(key, value) : List.of(value))
                .stream()
                        .map(matrix -> (found >= 2 ? items(key, matrix) : List.of(matrix))
                                .stream()
                                        .map(row -> items(key, row).stream()
                                                .map(entry -> single(key, entry))
                                                .toList())
                                        .toList())
                        .toList();
    }

    private List<ConfigValue> items(String key, ConfigValue value) {
        if (value instanceof ConfigList list && !list.isEmpty()) {
            return list;
        }
        throw mistake(key, "should hold rows in square brackets, as in [[phi, rest], [0, 1]].");
    }

    /** A number that passes a test. {@code expected} completes the error "... but should be". */
    public double number(String key, double fallback, DoublePredicate valid, String expected) {
        return text(key)
                .map(stated -> resolve(key, number(key, stated, valid, expected)))
                .orElse(fallback);
    }

    public double[] numbers(String key, DoublePredicate valid, String expected) {
        return list(key).orElse(List.of()).stream()
                .mapToDouble(stated -> number(key, stated, valid, expected))
                .toArray();
    }

    private double number(String key, LocatedText stated, DoublePredicate valid, String expected) {
        double number = Words.parse(stated.text());
        if (Double.isNaN(number) || !valid.test(number)) {
            throw stated.mistake(
                    path + key + " is " + Words.quote(stated.text()) + ", but should be " + expected + ".");
        }
        return number;
    }

    /** A fallback outside the range means "choose", and is not recorded. */
    long whole(String key, long fallback, long least, long most) {
        long value = (long) number(
                key,
                (double) fallback,
                x -> x == Math.rint(x) && x >= least && x <= most,
                "a whole number from " + Words.count(least) + " to " + Words.count(most));
        return value < least ? value : resolve(key, value);
    }

    @Override
    public int count(String key, int fallback, int least, int most) {
        return (int) whole(key, fallback, least, most);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return resolve(
                key,
                List.of("true", "yes", "on")
                        .contains(choice(
                                key, String.valueOf(fallback), List.of("true", "false", "yes", "no", "on", "off"))));
    }

    @Override
    public String choice(String key, String fallback, List<String> choices) {
        String written = text(key).map(LocatedText::text).orElse(fallback);
        String word = written.toLowerCase(Locale.ROOT);
        if (!choices.contains(word)) {
            throw mistake(key, "cannot be " + Words.quote(written) + ". " + Words.suggest(word, choices));
        }
        return resolve(key, word);
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
        List<String> words = constants.stream().map(Section::word).toList();
        return constants.get(words.indexOf(choice(key, word(fallback), words)));
    }

    /** A constant as users write it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
