package murre.spatial.habitat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;

/**
 * A node of well-known text, version 1, as .prj files hold it: {@code UNIT["Meter",1.0]}. Proj4J does not read it.
 *
 * @param values its names, in their quotes, and its numbers
 */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|[^\\s,\\[\\]()\"]++\\s*+[\\[(]?|[\\])]");
    private static final int DEEPEST = 12;

    static Wkt parse(String text) {
        Matcher tokens = TOKEN.matcher(text);
        if (!tokens.find() || !opens(tokens.group())) {
            throw new InputException("this is not a coordinate system in well-known text, such as PROJCS[...].");
        }
        return node(tokens, 0);
    }

    private static boolean opens(String token) {
        return token.endsWith("[") || token.endsWith("(");
    }

    private static Wkt node(Matcher tokens, int depth) {
        String keyword = tokens.group().replaceAll("[\\s\\[(]", "").toUpperCase(Locale.ROOT);
        List<String> values = new ArrayList<>();
        List<Wkt> children = new ArrayList<>();
        while (depth < DEEPEST && tokens.find()) {
            String token = tokens.group().strip();
            if (token.equals("]") || token.equals(")")) {
                return new Wkt(keyword, values, children);
            } else if (opens(token)) {
                children.add(node(tokens, depth + 1));
            } else {
                values.add(token);
            }
        }
        throw new InputException("the bracket after " + Words.quote(keyword) + " is not closed.");
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0).replace("\"", "");
    }

    /** Its name in lower case, with only the letters and digits. */
    String plainName() {
        return plain(name());
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    double number(int position) {
        double number = position < values.size() ? Words.parse(values.get(position)) : Double.NaN;
        if (Double.isNaN(number)) {
            throw new InputException(keyword + " " + Words.quote(name()) + " lacks a number.");
        }
        return number;
    }

    Stream<Wkt> all(String wanted) {
        return children.stream().filter(child -> child.keyword.equals(wanted));
    }

    Optional<Wkt> child(String wanted) {
        return all(wanted).findFirst();
    }

    Wkt required(String wanted) {
        return child(wanted)
                .orElseThrow(() -> new InputException(keyword + " " + Words.quote(name()) + " has no " + wanted + "."));
    }

    /** The same, without the nodes of some keywords at any depth. */
    Wkt without(List<String> keywords) {
        return new Wkt(
                keyword,
                values,
                children.stream()
                        .filter(child -> !keywords.contains(child.keyword))
                        .map(child -> child.without(keywords))
                        .toList());
    }

    String text() {
        return Stream.concat(values.stream(), children.stream().map(Wkt::text))
                .collect(Collectors.joining(",", keyword + "[", "]"));
    }
}
