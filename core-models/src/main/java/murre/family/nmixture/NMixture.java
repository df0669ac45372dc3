package murre.family.nmixture;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.family.Kernel;
import murre.family.SiteFamily;
import murre.formula.Predictor;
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
    /** The highest count. */
    public static final int MOST_COUNTED = 50_000;

    static final int ABUNDANCE = 0;
    static final int DETECTION = 1;
    static final int SIZE = 2;

    /** The family as an analysis states it. */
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
    public String name() {
        return "n-mixture";
    }

    @Override
    public List<String> predictorNames() {
        return Stream.of("lambda", "p", negativeBinomial ? "size" : "", betaBinomial ? "precision" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The number of the predictor for the beta-binomial's precision. */
    int precision() {
        return negativeBinomial ? 3 : 2;
    }

    @Override
    public String hidden() {
        return "N";
    }

    @Override
    public boolean binary() {
        return false;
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
    public History parse(String code, boolean released) {
        return SiteFamily.site(code, released);
    }

    @Override
    public Family withData(Blocks<Units> data) {
        List<double[]> parts = data.each(units -> {
            double[] sums = new double[3];
            for (int row = 0; row < units.size(); row++) {
                int most =
                        Math.max(0, units.histories()[row].code().chars().max().orElse(0) - '0');
                sums[0] += units.counts()[row] * most;
                sums[1] += units.counts()[row];
                sums[2] = Math.max(sums[2], most);
            }
            return sums;
        });
        return new NMixture(
                negativeBinomial,
                betaBinomial,
                (1 + parts.stream().mapToDouble(sums -> sums[0]).sum())
                        / parts.stream().mapToDouble(sums -> sums[1]).sum(),
                (int) parts.stream().mapToDouble(sums -> sums[2]).max().orElse(0));
    }

    /** A count of n fixes a log abundance to about 1 / √n, and each level narrows the spacing by a fifth. */
    @Override
    public int extraQuadratureLevels() {
        return (int) Math.max(0, Math.ceil(StrictMath.log(highest / 4.0) / 2 / StrictMath.log(1.25)));
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        List<Predictor.Slot> once = List.of(new Predictor.Slot(0, 0, occasions.count(), 1, Map.of()));
        List<Predictor.Slot> visits = IntStream.range(0, occasions.count())
                .mapToObj(t -> Predictor.Slot.at(t, t, Map.of("visit", Integer.toString(t + 1))))
                .toList();
        Predictor.Need always = (history, slot) -> SiteFamily.visited(history);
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
    public String simulate(History newcomer, boolean[] surveyed, double[][] values, RandomStream random) {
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
