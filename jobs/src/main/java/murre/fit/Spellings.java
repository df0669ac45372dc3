package murre.fit;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Words;
import murre.inference.Finding;
import murre.model.RealParameter;

/** Notices levels of a factor that are probably one level typed in two ways. */
public final class Spellings {
    private Spellings() {}

    public static List<Finding> check(List<RealParameter> settings) {
        Map<String, Set<String>> levels = new TreeMap<>();
        settings.forEach(setting -> setting.labels()
                .forEach((factor, level) ->
                        levels.computeIfAbsent(factor, name -> new TreeSet<>()).add(level)));
        return levels.entrySet().stream()
                .flatMap(factor -> check(factor.getKey(), factor.getValue().stream()).stream())
                .toList();
    }

    public static List<Finding> check(String factor, Stream<String> levels) {
        return levels
                .collect(Collectors.groupingBy(Spellings::plain, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .map(alike -> Finding.warning(factor + " has the levels "
                        + Words.list(alike.stream().map(Words::quote).toList())
                        + ", which were fitted apart. If they are one level, spell it one way."))
                .toList();
    }

    private static String plain(String level) {
        return Normalizer.normalize(level, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s|[.,;]+$", "");
    }
}
