package murre.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.data.Words;
import murre.formula.syntax.FixedValue;
import murre.formula.syntax.Formula;
import murre.inference.Context;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.mcmc.Chains;
import murre.parameter.Link;

/**
 * The settings that every model has.
 *
 * @param augmented whether {@code mcmc} samples by data augmentation
 * @param resolved every setting of the analysis with its default filled in, as plain maps and lists
 * @param digest that of the settings as they were given
 */
public record RunSettings(
        Method method,
        long seed,
        int targetEss,
        Chains.Settings chains,
        boolean augmented,
        Map<String, Object> resolved,
        String digest) {
    public static final long LARGEST_SEED = 999_999_999_999_999L;

    public static final List<String> SAMPLERS = List.of("augmentation", "collapsed");

    private static final List<String> SHARED_KEYS =
            List.of("model", "data", "formulas", "priors", "fixed", "method", "seed", "target-ess", "mcmc", "simulate");

    /** Reads them, and refuses any key at the top that is neither among them nor one of the model's own. */
    public static RunSettings read(Section root, AnalysisSource source, String defaultSampler, String... own) {
        root.allowing(Stream.concat(SHARED_KEYS.stream(), Stream.of(own)).toList());
        Section mcmc = root.block("mcmc").allowing("chains", "sampler", "warmup", "iterations");
        return new RunSettings(
                root.choice("method", Method.AUTO),
                root.whole("seed", 1, 0, LARGEST_SEED),
                root.count("target-ess", 1000, 10, 1_000_000),
                new Chains.Settings(
                        mcmc.count("chains", 4, 1, 256),
                        mcmc.count("warmup", -1, 0, 100_000),
                        mcmc.count("iterations", 0, 12, 10_000_000)),
                mcmc.choice("sampler", defaultSampler, SAMPLERS).equals("augmentation"),
                root.resolved(),
                source.digest());
    }

    /** The formula for each predictor, or {@code ~ 1} where there is none, with the values that conditions fix. */
    public static Map<String, Formula> formulas(Section root, List<String> predictors) {
        Section block = root.block("formulas").allowing(predictors);
        Map<String, Formula> formulas = new LinkedHashMap<>();
        List<FixedValue> values = new ArrayList<>();
        root.block("fixed").texts().forEach((key, value) -> {
            if (FixedValue.isConditional(key)) {
                FixedValue parsed = FixedValue.parse(key, value);
                if (!predictors.contains(parsed.predictor())) {
                    throw value.mistake("the model has no formula " + Words.quote(parsed.predictor()) + ". "
                            + Words.suggest(parsed.predictor(), predictors));
                }
                values.add(parsed);
            }
        });
        for (String name : predictors) {
            Formula formula =
                    Formula.parse(block.text(name).orElseGet(() -> LocatedText.of(block.resolve(name, "~ 1"))));
            formulas.put(
                    name,
                    formula.with(values.stream()
                            .filter(value -> value.predictor().equals(name))
                            .toList()));
        }
        return formulas;
    }

    /** The parameters that are fixed by their names. */
    public static Map<String, LocatedText> fixed(Section root) {
        Map<String, LocatedText> fixed = root.block("fixed").texts();
        fixed.keySet().removeIf(FixedValue::isConditional);
        return fixed;
    }

    public static Link survivalLink(Section root) {
        return root.block("links")
                        .allowing("phi")
                        .choice("phi", "logit", List.of("logit", "log-log"))
                        .equals("logit")
                ? Link.LOGIT
                : Link.LOG_LOG;
    }

    public Context context(Progress progress, StepCache cache) {
        return new Context(seed, targetEss, progress, cache);
    }
}
