package murre.spatial.read;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.settings.Section;
import murre.table.Identity;

/**
 * A setting that has one value for all sessions, or a block with a value for each.
 *
 * @param key its name in messages
 * @param own by the session's label as the analysis spells it
 */
public record PerSession<T>(String key, Optional<T> shared, Map<String, T> own) {

    /** {@code value} reads a key of a block, and gives nothing if that is absent. */
    static <T> PerSession<T> read(
            Section parent, String name, String key, BiFunction<Section, String, Optional<T>> value) {
        if (!parent.isBlock(key)) {
            return new PerSession<>(name + "." + key, value.apply(parent, key), Map.of());
        }
        Section block = parent.block(key);
        Map<String, T> own = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (String label : block.keys()) {
            if (label.isBlank() || !seen.add(Identity.key(label))) {
                throw block.mistake(label, "repeats a session, or names none.");
            }
            own.put(label, value.apply(block, label).orElseThrow());
        }
        if (own.isEmpty()) {
            throw parent.mistake(key, "is an empty block. Give one value, or a value for each session.");
        }
        return new PerSession<>(name + "." + key, Optional.empty(), own);
    }

    boolean isPresent() {
        return shared.isPresent() || !own.isEmpty();
    }

    Stream<T> values() {
        return Stream.concat(shared.stream(), own.values().stream());
    }

    Optional<T> of(String session) {
        return shared.or(() -> own.entrySet().stream()
                .filter(entry -> Identity.key(entry.getKey()).equals(Identity.key(session)))
                .map(Map.Entry::getValue)
                .findFirst());
    }

    /** Refuses a value for a session that the study does not have. */
    void requireAmong(Collection<String> sessions) {
        List<String> keys = sessions.stream().map(Identity::key).toList();
        for (String label : own.keySet()) {
            if (!keys.contains(Identity.key(label))) {
                throw new InputException(key + " names the session " + Words.quote(label) + ", which no file has. "
                        + Words.suggest(label, sessions));
            }
        }
    }
}
