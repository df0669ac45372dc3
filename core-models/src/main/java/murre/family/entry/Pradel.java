package murre.family.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import murre.data.History;
import murre.data.Occasions;
import murre.data.Options;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.formula.Predictor;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;

/** Survival with recruitment {@code f} or population growth {@code lambda} (Pradel 1996; Link and Barker 2005). */
public final class Pradel extends OpenPopulation {
    private final Growth growth;

    private Pradel(Growth growth) {
        this.growth = growth;
    }

    /** The model has {@code lambda} if the analysis has a formula for it. */
    public static Pradel read(Options root) {
        Options formulas = root.block("formulas");
        boolean byLambda = formulas.text("lambda").isPresent();
        if (byLambda && formulas.has("f")) {
            throw formulas.mistake("lambda", "cannot go with formulas.f, because lambda = phi + f. Keep one.");
        }
        return new Pradel(new Growth(!byLambda, new double[0]));
    }

    @Override
    public ModelDescription description() {
        return new ModelDescription(
                "pradel",
                "Pradel model",
                new Citation(
                        "Pradel R (1996). Utilization of capture-mark-recapture for the study of recruitment and population growth rate. Biometrics 52, 703–709."),
                UnitType.ANIMALS,
                Conditioning.CAPTURE,
                List.of(
                        SURVIVAL,
                        CAPTURE,
                        growth.recruitment()
                                ? new Label("f", "Recruitment per animal", false, true)
                                : new Label("lambda", "Population growth rate", false, true)),
                List.of());
    }

    @Override
    public String methods() {
        return "The likelihood was conditional on each animal being caught at least once. Per unit of time, population growth was survival plus recruitment.";
    }

    @Override
    public Family withOccasions(Occasions occasions) {
        return new Pradel(new Growth(
                growth.recruitment(), Doubles.tabulate(occasions.count() - 1, t -> occasions.between(t, t + 1))));
    }

    @Override
    Entries entries() {
        return growth;
    }

    /** The kernel raises the rate to the interval's length. A search starts from a population that holds steady. */
    @Override
    Predictor entryPredictor(Occasions occasions) {
        double survival = StrictMath.pow(TYPICAL_SURVIVAL, 1 / Sample.mean(growth.intervals()));
        return new Predictor(
                predictorNames().get(Entries.ENTRY),
                Link.LOG,
                Predictor.atOccasions(0, occasions.count() - 1),
                ALWAYS,
                growth.recruitment() ? 1 - survival : 1);
    }

    @Override
    public Optional<String> impossibleValues() {
        return growth.recruitment()
                ? Optional.empty()
                : Optional.of(
                        "lambda is below phi after occasion %s, which would need negative recruitment. Write a formula for f in place of lambda, or simplify that for lambda.");
    }

    @Override
    public List<Total> totals(Occasions occasions) {
        return Indices.list(
                growth.recruitment() ? 0 : occasions.count() - 1,
                t -> new Total("shortfall", Map.of("time", occasions.labels().get(t)), 0, 0, 0, false));
    }

    @Override
    public Counter counter() {
        return new Growth.Shortfall(growth);
    }

    @Override
    public String simulate(
            History entry, boolean[] surveyed, double[][] values, RandomStream random, IntConsumer totals) {
        return simulate(entry, surveyed, values, random);
    }
}
