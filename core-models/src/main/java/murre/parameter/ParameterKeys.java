package murre.parameter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;

/** Finds the parameters that the keys of priors and fixed values name. */
final class ParameterKeys {
    private ParameterKeys() {}

    /**
     * A key that applies to a parameter.
     *
     * @param link the scale that the key is on
     * @param exact whether it names this one level, which outranks a key for all levels
     */
    record Match(String key, LocatedText value, Link link, boolean exact) {
        String quoted() {
            return Words.quote(value.text());
        }

        InputException mistake(String message) {
            return value.mistake(message);
        }
    }

    static Map<Integer, Match> resolve(List<Parameter> parameters, Map<String, LocatedText> stated) {
        Map<Integer, Match> matches = new TreeMap<>();
        Set<String> known = new LinkedHashSet<>();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            List<Match> found = new ArrayList<>();
            names(parameter).forEach((name, link) -> {
                for (String key : new LinkedHashSet<>(List.of(name.stem(), name.full()))) {
                    known.add(key);
                    LocatedText value = stated.get(key);
                    if (value != null) {
                        found.add(new Match(key, value, link, key.equals(name.full())));
                    }
                }
            });
            if (found.stream().anyMatch(Match::exact)) {
                found.removeIf(match -> !match.exact());
            }
            if (found.size() > 1) {
                Match second = found.get(1);
                String keys = Words.quote(found.get(0).key) + " and " + Words.quote(second.key);
                throw second.mistake(keys + " both apply to " + parameter.name().full() + ". Keep one.");
            }
            if (!found.isEmpty()) {
                matches.put(i, found.get(0));
            }
        }
        stated.forEach((key, value) -> {
            if (!known.contains(key)) {
                known.removeIf(name -> name.startsWith("exp(") != key.startsWith("exp("));
                throw value.mistake(
                        "the model has no parameter " + Words.quote(key) + ". " + Words.suggest(key, known)
                                + (key.contains(".")
                                        ? ""
                                        : " A formula has natural-scale names only if it is ~ 1 or ~ 0 + factor. In any formula, fixed takes a condition, as in \"p[time == 5]\"."));
            }
        });
        return matches;
    }

    private static Map<Parameter.Name, Link> names(Parameter parameter) {
        Map<Parameter.Name, Link> names = new LinkedHashMap<>();
        if (!(parameter.role() instanceof Parameter.Offset
                || parameter.role() instanceof Parameter.Stated
                || parameter.role() instanceof Parameter.Derived)) {
            Parameter.Name name = parameter.name();
            names.put(name, Link.IDENTITY);
            names.put(new Parameter.Name("exp(" + name.full() + ")", "exp(" + name.stem() + ")"), Link.LOG);
        }
        Parameter.Natural natural = parameter.natural();
        if (natural != null) {
            names.put(natural.name(), natural.link());
        }
        return names;
    }
}
