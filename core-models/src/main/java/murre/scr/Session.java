package murre.scr;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.Occasions;
import murre.formula.syntax.Formula;

/**
 * One closed population, surveyed on several occasions.
 *
 * @param effort by occasion and detector; 0 where a detector was not in use
 */
public record Session(String label, double[][] effort) implements Serializable {
    public int occasions() {
        return effort.length;
    }

    public static List<String> labels(List<Session> sessions) {
        return sessions.stream().map(Session::label).toList();
    }

    public static int mostOccasions(List<Session> sessions) {
        return sessions.stream().mapToInt(Session::occasions).max().orElseThrow();
    }

    /**
     * The covariates of the occasions that some formulas use, each with one value for each session.
     *
     * @param consequence completes the error for one that changes within a session
     */
    public static Map<String, Column> covariates(
            List<Session> sessions,
            Map<String, List<Column>> ofOccasions,
            Collection<Formula> formulas,
            String consequence) {
        Map<String, Column> covariates = new TreeMap<>(
                Map.of("session", new Column.Labels(labels(sessions).toArray(String[]::new))));
        for (Formula formula : formulas) {
            ofOccasions.forEach((name, byOccasion) -> {
                if (formula.names().contains(name) && !steady(byOccasion, sessions.size())) {
                    throw formula.mistake(
                            name + " changes within a session, so it cannot describe " + consequence + ".");
                }
                covariates.put(name, byOccasion.get(0));
            });
        }
        return covariates;
    }

    /** The sessions as the occasions of a formula that describes the intervals between them. */
    public static Occasions inTime(
            List<Session> sessions,
            double[] intervals,
            Map<String, List<Column>> ofOccasions,
            Collection<Formula> formulas) {
        double[] times = new double[sessions.size()];
        for (int k = 1; k < times.length; k++) {
            times[k] = times[k - 1] + intervals[k - 1];
        }
        return new Occasions(
                labels(sessions), times, covariates(sessions, ofOccasions, formulas, "the interval that follows"));
    }

    /** Whether a covariate, given as a column for each occasion, has one value within each of so many sessions. */
    public static boolean steady(List<Column> byOccasion, int sessions) {
        return IntStream.range(0, sessions)
                .allMatch(k -> byOccasion.stream()
                                .map(column -> column.value(k))
                                .distinct()
                                .count()
                        == 1);
    }

    /** The same covariates, with one column for each that belongs to the sessions and not to their occasions. */
    public static Map<String, List<Column>> shortest(Map<String, List<Column>> ofOccasions, int sessions) {
        Map<String, List<Column>> covariates = new TreeMap<>(ofOccasions);
        covariates.replaceAll(
                (name, byOccasion) -> steady(byOccasion, sessions) ? byOccasion.subList(0, 1) : byOccasion);
        return covariates;
    }
}
