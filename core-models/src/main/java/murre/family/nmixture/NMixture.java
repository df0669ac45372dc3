package murre.family.nmixture;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Units;
import murre.data.Words;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.HiddenNumber;
import murre.family.HistoryFeature;
import murre.family.Kernel;
import murre.family.SiteFamily;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * Repeated counts of a closed population at each site (Royle 2004).
 *
 * @param typical the mean over the sites of their highest count
 * @param highest the highest count of all
 */
public record NMixture(boolean negativeBinomial, boolean betaBinomial, double typical, int highest)
        implements SiteFamily {
    public static final int MOST_COUNTED = 50_000;

    static final int ABUNDANCE = 0;
    static final int DETECTION = 1;
    static final int SIZE = 2;

    public static NMixture read(Options root) {
        Options block = root.block("n-mixture");
        return new NMixture(
                !block.choice("abundance", "poisson", List.of("poisson", "negative-binomial"))
                        .equals("poisson"),
                !block.choice("detection", "binomial", List.of("binomial", "beta-binomial"))
                        .equals("binomial"),
                1,
                0);
    }

    @Override
    public ModelDescription description() {
        List<Label> predictors = new ArrayList<>(List.of(
                Label.positive("lambda", "Mean abundance per site"), Label.probability("p", "Detection probability")));
        if (negativeBinomial) {
            predictors.add(Label.positive("size", "Size"));
        }
        if (betaBinomial) {
            predictors.add(Label.positive("precision", "Precision"));
        }
        return new ModelDescription(
                "n-mixture",
                "N-mixture model",
                new Citation(
                        "Royle JA (2004). N-mixture models for estimating population size from spatially replicated counts. Biometrics 60, 108–115."),
                UnitType.SITES,
                Conditioning.NOTHING,
                predictors,
                List.of(Label.positive("N", "Total abundance")));
    }

    /** The number of the predictor for the beta-binomial's precision. */
    int precision() {
        return negativeBinomial ? 3 : 2;
    }

    @Override
    public Optional<HiddenNumber> hiddenNumber() {
        return Optional.of(new HiddenNumber("N", false));
    }

    @Override
    public boolean holdsCounts() {
        return true;
    }

    @Override
    public char symbol(String value) {
        double count = Words.parse(value);
        if (!(count == Math.rint(count) && count >= 0 && count <= MOST_COUNTED)) {
            throw new InputException("A visit holds a whole number from 0 to " + Words.count(MOST_COUNTED)
                    + ", or NA if there was none.");
        }
        return (char) ('0' + (int) count);
    }

    @Override
    public List<HistoryFeature> checkedFeatures(int visits) {
        return List.of(
                SiteFamily.detections(),
                new HistoryFeature(
                        "highest count",
                        "sites",
                        "Abundance may vary more than the model allows: try n-mixture.abundance = negative-binomial.",
                        code -> code.chars().max().orElseThrow() - '0'),
                new HistoryFeature(
                        "range of a site's counts",
                        "sites with a detection",
                        "Detection may vary from visit to visit: try n-mixture.detection = beta-binomial.",
                        code -> {
                            IntSummaryStatistics counts =
                                    code.chars().filter(symbol -> symbol >= '0').summaryStatistics();
                            return counts.getMax() > '0' ? counts.getMax() - counts.getMin() : Double.NaN;
                        }));
    }

    @Override
    public Family withData(Blocks<Units> data) {
        HighestCounts all = data.each(HighestCounts::of).stream()
                .reduce(HighestCounts::plus)
                .orElseThrow();
        return new NMixture(negativeBinomial, betaBinomial, (1 + all.sum) / all.sites, all.highest);
    }

    /** Of each site's highest count: the sum over some sites, and the highest. */
    private record HighestCounts(double sum, double sites, int highest) implements Serializable {
        static HighestCounts of(Units units) {
            HighestCounts all = new HighestCounts(0, 0, 0);
            for (int row = 0; row < units.size(); row++) {
                int most =
                        Math.max(0, units.histories()[row].code().chars().max().orElse(0) - '0');
                all = all.plus(new HighestCounts(units.counts()[row] * most, units.counts()[row], most));
            }
            return all;
        }

        HighestCounts plus(HighestCounts more) {
            return new HighestCounts(sum + more.sum, sites + more.sites, Math.max(highest, more.highest));
        }
    }

    /** A count of n fixes a log abundance to about 1 / √n, and each level narrows the spacing by a fifth. */
    @Override
    public int extraQuadratureLevels() {
        return (int) Math.max(0, Math.ceil(StrictMath.log(highest / 4.0) / 2 / StrictMath.log(1.25)));
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        List<Predictor.Slot> once = List.of(new Predictor.Slot(0, 0, occasions.count(), 1, Map.of()));
        List<Predictor.Slot> visits =
                Indices.list(occasions.count(), t -> Predictor.Slot.at(t, t, Map.of("visit", Integer.toString(t + 1))));
        Predictor.Need always = (history, slot) -> informative(history);
        Predictor.Need made = (history, t) -> history.code().charAt(t) >= '0';
        return Stream.of(
                        new Predictor("lambda", Link.LOG, once, always, 1.5 * typical),
                        new Predictor("p", Link.LOGIT, visits, made, 0.5),
                        new Predictor("size", Link.LOG, once, always, 2),
                        new Predictor("precision", Link.LOG, visits, made, 10))
                .filter(predictor -> predictorNames().contains(predictor.name()))
                .toList();
    }

    @Override
    public Kernel kernel() {
        return new CountKernel(this);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        double size = negativeBinomial ? values[SIZE][0] : 0;
        double animals = random.poisson(values[ABUNDANCE][0] * (size > 0 ? random.gamma(size) / size : 1));
        char[] code = new char[surveyed.length];
        for (int t = 0; t < code.length; t++) {
            double p = values[DETECTION][t];
            double count = random.binomial(animals, betaBinomial ? random.beta(p, values[precision()][t]) : p);
            if (count > MOST_COUNTED) {
                throw new InputException(
                        "a simulated count is above " + Words.count(MOST_COUNTED) + ", which is the limit.");
            }
            code[t] = surveyed[t] ? (char) ('0' + (int) count) : '.';
        }
        return new String(code);
    }
}
