package murre.inference.assess;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import murre.family.Family;
import murre.family.SiteFamily;
import murre.model.Model;

/** The features of histories that a fit does not match of itself, and so can show a model to be wrong. */
final class HistoryFeatures {
    private HistoryFeatures() {}

    /**
     * What to count in a history.
     *
     * @param value a whole number from 0 up, or NaN for a history that is not counted
     */
    record Feature(String name, String counted, String cause, ToDoubleFunction<String> value) {}

    /** Those that suit a model. */
    static List<Feature> of(Model model) {
        return model.family() instanceof SiteFamily sites
                ? ofSites(sites, model.schema().occasions().count())
                : ofAnimals(model.family());
    }

    /** Those of marked animals. */
    private static List<Feature> ofAnimals(Family family) {
        int width = family.width();
        List<Feature> features = new ArrayList<>();
        if (family.recaptures()) {
            features.add(new Feature(
                    "number of encounters",
                    "animals",
                    "Animals may differ in capture or survival: try (1 | id), or ageclass(0, 1) for transients.",
                    code -> met(code, 0, code.length())));
        }
        features.add(new Feature(
                "occasions from marking to the last encounter",
                "animals met again",
                "Survival may change with age, or differ between animals: try ageclass(0, 1), or (1 | id).",
                code -> {
                    int first = next(code, 0);
                    int last = code.length() - 1;
                    while (last > first && code.charAt(last) <= '0') {
                        last--;
                    }
                    int occasions = (last - first + width - 1) / width;
                    return occasions > 0 ? occasions : Double.NaN;
                }));
        if (family.recaptures()) {
            features.add(new Feature(
                    "occasions from marking to the first recapture",
                    "animals recaptured",
                    "Capture may depend on age or on the last capture: try ageclass(1, 2) for p, or the model in conf/trap-dependence.conf.",
                    code -> {
                        int first = next(code, 0);
                        int second = next(code, first + 1);
                        int occasions = (second - first) / width;
                        return second < code.length() && second % width == 0 ? occasions : Double.NaN;
                    }));
        }
        if (family.hasStates() && width == 1) {
            features.add(new Feature(
                    "number of changes of state",
                    "animals met again",
                    "Animals may remember earlier states, or differ in how often they move.",
                    code -> {
                        int changes = 0;
                        for (int at = next(code, 0), later = next(code, at + 1);
                                later < code.length();
                                at = later, later = next(code, at + 1)) {
                            changes += code.charAt(at) == code.charAt(later) ? 0 : 1;
                        }
                        return met(code, 0, code.length()) > 1 ? changes : Double.NaN;
                    }));
        }
        return features;
    }

    /** Those of sites. */
    private static List<Feature> ofSites(SiteFamily family, int visits) {
        int[] seasons = family.seasons(visits);
        List<Feature> features = new ArrayList<>();
        features.add(new Feature(
                "number of visits with a detection",
                "sites",
                "Sites may differ in more than the covariates say: try (1 | id).",
                code -> met(code, 0, visits)));
        if (seasons[visits - 1] > 0) {
            features.add(new Feature(
                    "number of seasons with a detection",
                    "sites",
                    "Sites may differ in colonisation or persistence: try covariates, or (1 | id).",
                    code -> {
                        int found = 0;
                        for (int at = next(code, 0), season = -1; at < visits; at = next(code, at + 1)) {
                            found += seasons[at] > season ? 1 : 0;
                            season = seasons[at];
                        }
                        return found;
                    }));
        }
        if (!family.binary()) {
            features.add(new Feature(
                    "highest count",
                    "sites",
                    "Abundance may vary more than the model allows: try n-mixture.abundance = negative-binomial.",
                    code -> code.chars().max().orElseThrow() - '0'));
            features.add(new Feature(
                    "range of a site's counts",
                    "sites with a detection",
                    "Detection may vary from visit to visit: try n-mixture.detection = beta-binomial.",
                    code -> {
                        IntSummaryStatistics counts =
                                code.chars().filter(symbol -> symbol >= '0').summaryStatistics();
                        return counts.getMax() > '0' ? counts.getMax() - counts.getMin() : Double.NaN;
                    }));
        }
        return features;
    }

    private static int met(String code, int from, int to) {
        int count = 0;
        for (int at = from; at < to; at++) {
            count += code.charAt(at) > '0' ? 1 : 0;
        }
        return count;
    }

    /** The position of the first encounter from some place on, or the length. */
    private static int next(String code, int from) {
        int at = from;
        while (at < code.length() && code.charAt(at) <= '0') {
            at++;
        }
        return at;
    }
}
