package murre.inference;

import java.util.LinkedHashMap;
import java.util.Map;
import murre.diagnostics.Estimate;

/**
 * An estimate that is worked out after the fit, such as N. It has a row in the summary and a column of draws.
 *
 * @param labels its occasion or session, if it has one
 * @param group the levels of its group; none if it is for all
 * @param draws its value in each of the fit's draws; none for a maximum
 * @param least the animals that are proved to belong to it, or 0
 */
public record DerivedEstimate(
        String name,
        Map<String, String> labels,
        Map<String, String> group,
        Estimate estimate,
        double[] draws,
        double least) {
    /** Its name in the summary, such as {@code N[3]:sex[F]}. */
    public String fullName() {
        return fullName(name, labels, group);
    }

    public static String fullName(String name, Map<String, String> labels, Map<String, String> group) {
        StringBuilder full = new StringBuilder(name);
        labels.values().forEach(label -> full.append("[" + label + "]"));
        group.forEach((factor, level) -> full.append(":" + factor + "[" + level + "]"));
        return full.toString();
    }

    /** Its labels, and then the levels of its group. */
    public Map<String, String> setting() {
        Map<String, String> setting = new LinkedHashMap<>(labels);
        setting.putAll(group);
        return setting;
    }
}
