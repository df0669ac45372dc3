package murre.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The field's words for models, predictors and factors. */
public final class Captions {
    private Captions() {}

    static String model(String model) {
        return switch (model) {
            case "cjs" -> "Cormack–Jolly–Seber model";
            case "recovery" -> "dead-recovery model";
            case "live-dead" -> "joint live-recapture and dead-recovery model";
            case "hmm" -> "hidden Markov capture–recapture model";
            case "multistate" -> "multistate capture–recapture model";
            case "occupancy" -> "single-season occupancy model";
            case "dynamic-occupancy" -> "dynamic occupancy model";
            case "n-mixture" -> "N-mixture model";
            case "scr" -> "spatial capture–recapture model";
            case "scr-robust" -> "robust-design spatial capture–recapture model";
            default -> model + " model";
        };
    }

    /** {@code unit} is that of a spatial study's coordinates. */
    static String predictor(String model, String name, String unit) {
        boolean sites = model.contains("occupancy") || model.equals("n-mixture");
        return model.equals("hmm")
                ? name
                : switch (name) {
                    case "phi" ->
                        sites
                                ? "Persistence probability"
                                : model.equals("cjs") || model.equals("multistate") ? "Apparent survival" : "Survival";
                    case "p" -> sites ? "Detection probability" : "Recapture probability";
                    case "r" -> "Reporting probability";
                    case "psi" ->
                        !sites
                                ? "Transition probability"
                                : model.equals("occupancy") ? "Occupancy probability" : "Initial occupancy";
                    case "gamma" -> "Colonisation probability";
                    case "lambda" -> "Mean abundance per site";
                    case "occupied" -> "Share of sites occupied";
                    case "N" -> "Total abundance";
                    case "density" -> "Density (animals per km²)";
                    case "p0" -> "Baseline detection probability";
                    case "lambda0" -> "Baseline detection rate";
                    case "sigma" -> "Scale of detection (" + unit + ")";
                    case "kappa", "z" -> "Shape of detection";
                    case "dispersal" -> "Mean dispersal distance (" + unit + ")";
                    default -> capital(name);
                };
    }

    static String factor(String name, List<String> levels) {
        boolean years = levels.stream().allMatch(level -> level.matches("(1[89]|2[01])\\d\\d"));
        return switch (name) {
            case "time" -> years ? "Year" : "Occasion";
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

    static String capital(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
