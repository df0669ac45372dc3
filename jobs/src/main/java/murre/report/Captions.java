package murre.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Words for factors and their levels in captions. */
public final class Captions {
    private Captions() {}

    static String factor(String name, List<String> levels) {
        boolean years = levels.stream().allMatch(level -> level.matches("(1[89]|2[01])\\d\\d"));
        boolean days = levels.stream().allMatch(level -> level.matches("\\d{4}-\\d\\d-\\d\\d"));
        return switch (name) {
            case "time" -> years ? "Year" : days ? "Date" : "Occasion";
            case "season" -> years ? "Year" : "Season";
            case "ageclass" -> "Age class (its lowest age)";
            default -> capital(name);
        };
    }

    public static String setting(Map<String, String> labels) {
        return labels.entrySet().stream()
                .map(label ->
                        (label.getKey().equals("ageclass") ? "age class" : label.getKey()) + " " + label.getValue())
                .collect(Collectors.joining(", "));
    }

    public static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
