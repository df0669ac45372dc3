package murre.pipeline;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import murre.data.Words;
import murre.inference.Finding;
import murre.model.RealParameter;

/** Notices levels of a factor that are probably one level typed in two ways. */
final class Spellings {
    private Spellings() {}

    static List<Finding> check(List<RealParameter> settings) {
        Map<String, Set<String>> alike = new TreeMap<>();
        settings.forEach(setting -> setting.labels()
                .forEach((factor, level) -> alike.computeIfAbsent(
                                factor + "\n"
                                        + Normalizer.normalize(level, Normalizer.Form.NFKC)
                                                .toLowerCase(Locale.ROOT)
                                                .replaceAll("\\s|[.,;]+$", ""),
                                key -> new TreeSet<>())
                        .add(level)));
        return alike.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .map(entry -> Finding.warning(entry.getKey().split("\n", 2)[0] + " has the levels "
                        + Words.list(entry.getValue().stream().map(Words::quote).toList())
                        + ", which were fitted apart. If they are one level, spell it one way."))
                .toList();
    }
}
