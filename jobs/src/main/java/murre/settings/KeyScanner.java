package murre.settings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;

/**
 * Finds what HOCON would lose in silence in the blocks that are keyed by parameter names: a key given twice, or an
 * unquoted dotted key, which replaces a plain one with the same start. Parsing has already lost it, so this reads the text.
 */
final class KeyScanner {
    /** The blocks whose keys may hold dots. */
    static final List<String> FLAT_BLOCKS =
            List.of("priors", "fixed", "formulas", "simulate.values", "simulate.covariates");

    private static final int DEEPEST = 32;
    private static final Pattern TOKEN = Pattern.compile(
            "(?sU)\"\"\".*?\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|(?:#|//)[^\n]*+|\\$\\{[^}]*+}|[{}\\[\\]=:,.\n]|(?:[^\\s{}\\[\\]=:,.\"#/]|/(?!/))++");

    private final String name;
    private final Deque<List<String>> open = new ArrayDeque<>(List.of(List.of()));
    private final Map<List<String>, Integer> seen = new HashMap<>();
    private final List<String> key = new ArrayList<>();
    private boolean inValue;
    private int line = 1;

    private KeyScanner(String name) {
        this.name = name;
    }

    static void check(String text, String name) {
        KeyScanner scanner = new KeyScanner(name);
        TOKEN.matcher(text).results().forEach(token -> scanner.take(token.group()));
    }

    private void take(String token) {
        switch (token) {
            case "{", "[" -> {
                if (token.equals("[") && !inValue && !key.isEmpty()) {
                    throw mistake("a key with a level needs quotes, as in \"phi.sd[id]\".");
                }
                open.push(path());
                endField();
                if (open.size() > DEEPEST) {
                    throw mistake("blocks are nested more than " + DEEPEST + " deep, which is the limit.");
                }
            }
            case "}", "]" -> {
                if (open.size() > 1) {
                    open.pop();
                }
                endField();
            }
            case ",", "\n" -> endField();
            case "=", ":" -> assign();
            default -> {
                if (!inValue && key.isEmpty() && token.equals("include")) {
                    throw mistake(NoIncludes.REFUSAL);
                }
                if (!inValue && !token.equals(".") && !token.startsWith("#") && !token.startsWith("//")) {
                    key.add(token.replace("\"", ""));
                }
                if (token.equals(".") && !inValue && key.size() > DEEPEST) {
                    throw mistake("a key has more than " + DEEPEST + " parts, which is the limit.");
                }
            }
        }
        line += (int) token.chars().filter(symbol -> symbol == '\n').count();
    }

    private List<String> path() {
        return Stream.concat(open.element().stream(), key.stream()).toList();
    }

    private void endField() {
        key.clear();
        inValue = false;
    }

    private void assign() {
        List<String> path = path();
        for (String block : inValue ? List.<String>of() : FLAT_BLOCKS) {
            int depth = block.contains(".") ? 2 : 1;
            if (path.size() > depth && String.join(".", path.subList(0, depth)).equals(block)) {
                String full = String.join(".", path.subList(depth, path.size()));
                if (path.size() > depth + 1) {
                    throw mistake("put the key in quotes, as \"" + full + "\". Without them it and \"" + path.get(depth)
                            + "\" would replace one another.");
                }
                Integer earlier = seen.put(path, line);
                if (earlier != null) {
                    throw mistake(
                            Words.quote(full) + " is already in " + block + ", on line " + earlier + ". Keep one.");
                }
            }
        }
        inValue = true;
    }

    private InputException mistake(String message) {
        return new InputException(message).at(name + " line " + line);
    }
}
