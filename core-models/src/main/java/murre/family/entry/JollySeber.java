package murre.family.entry;

import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.KernelBuffers;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.parameter.Link;
import org.apache.commons.math3.util.MathArrays;

/** The Jolly–Seber model with a superpopulation (Schwarz and Arnason 1996). {@code entry} is the odds of entering at an occasion against the first. */
public final class JollySeber extends OpenPopulation {
    private final int intervals;

    public JollySeber() {
        this(0);
    }

    private JollySeber(int intervals) {
        this.intervals = intervals;
    }

    @Override
    public ModelDescription description() {
        return new ModelDescription(
                "jolly-seber",
                "Jolly–Seber model",
                new Citation(
                        "Schwarz CJ, Arnason AN (1996). A general methodology for the analysis of capture–recapture experiments in open populations. Biometrics 52, 860–873."),
                UnitType.ANIMALS,
                Conditioning.CAPTURE,
                List.of(SURVIVAL, CAPTURE, Label.probability("entry", "Entry probability")),
                List.of(Label.positive("N.super", "Superpopulation"), Label.positive("N", "Abundance")));
    }

    @Override
    public String methods() {
        return "The likelihood was conditional on each animal being caught at least once. The superpopulation counts the animals that were present at one occasion or more.";
    }

    @Override
    Entries entries() {
        return new Odds();
    }

    @Override
    Predictor entryPredictor(Occasions occasions) {
        return new Predictor("entry", Link.LOG_ODDS, Predictor.atOccasions(1, occasions.count()), ALWAYS, 0.5);
    }

    @Override
    public Family withOccasions(Occasions occasions) {
        return new JollySeber(occasions.count() - 1);
    }

    @Override
    public List<PredictorSlot> rivals(int predictor, int slot) {
        return IntStream.range(0, intervals)
                .filter(other -> other != slot)
                .mapToObj(other -> new PredictorSlot(Entries.ENTRY, other))
                .toList();
    }

    @Override
    public List<Total> totals(Occasions occasions) {
        return Indices.list(
                occasions.count() + 1,
                k -> k == 0
                        ? new Total("N.super", Map.of(), 0, occasions.count(), 0, true)
                        : new Total("N", Map.of("time", occasions.labels().get(k - 1)), k - 1, k, 0, false));
    }

    @Override
    public Counter counter() {
        return new EntryKernel(entries(), true);
    }

    @Override
    public String simulate(
            History entry, boolean[] surveyed, double[][] values, RandomStream random, IntConsumer totals) {
        totals.accept(0);
        return follow(surveyed, values, random, occasion -> totals.accept(occasion + 1));
    }

    private record Odds() implements Entries {
        @Override
        public void weigh(KernelBuffers buffers) {
            for (int t = 1; t < buffers.steps(); t++) {
                System.arraycopy(buffers.value(ENTRY, t - 1), 0, buffers.scratch(t, WEIGHT), 0, buffers.lanes());
            }
        }

        @Override
        public void addDerivatives(KernelBuffers buffers) {
            for (int t = 1; t < buffers.steps(); t++) {
                Kernels.BEST.addScaled(
                        1, buffers.scratch(t, BY_WEIGHT), buffers.derivative(ENTRY, t - 1), buffers.lanes());
            }
        }

        @Override
        public double[] weights(double[][] values) {
            return MathArrays.concatenate(new double[] {1}, values[ENTRY]);
        }
    }
}
