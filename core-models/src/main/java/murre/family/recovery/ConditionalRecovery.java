package murre.family.recovery;

import java.util.List;
import java.util.Optional;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.description.Conditioning;
import murre.description.ModelDescription;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.Notation;
import murre.family.ObservationTerm;
import murre.formula.Predictor;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * The time to death of the animals that were found dead, for schemes that kept no count of those they marked. It is
 * given that they were found before the study ended. Reporting must be constant, and then cancels.
 */
record ConditionalRecovery() implements Family, Kernel {
    // Inputs; an ObservationTerm takes two.
    private static final int FATE = 0;
    private static final int FOUND = 2;

    @Override
    public ModelDescription description() {
        return Recovery.describe(Recovery.SURVIVAL_LABEL).given(Conditioning.RECOVERY);
    }

    @Override
    public Notation notation() {
        return Notation.LIVE_DEAD_PAIRS;
    }

    @Override
    public boolean holdsRecaptures() {
        return false;
    }

    /** Survival near 1 can mimic any fall in recoveries with age, and may give a second maximum. */
    @Override
    public boolean multimodal(double units) {
        return true;
    }

    @Override
    public String informativeUnit() {
        return "animal that was found dead";
    }

    @Override
    public Optional<String> uninformativeNote() {
        return Optional.of("animals were not found dead, and add nothing to this model.");
    }

    @Override
    public boolean needsAllMarked() {
        return false;
    }

    @Override
    public boolean informative(History history) {
        return HistoryCodes.recovered(history);
    }

    @Override
    public History parse(String code, boolean released) {
        History history = new Recovery().parse(code, released);
        for (int t = history.first(); informative(history) && t < notation().occasions(code); t++) {
            if (code.charAt(notation().recoveryPosition(t)) == '.') {
                throw new InputException(
                        Words.quote(code)
                                + " has an interval without a search for the dead, which recovery.condition = recovered cannot allow for.");
            }
        }
        return history;
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        Predictor.Need found = (history, t) -> HistoryCodes.recovered(history) && t >= history.first();
        List<Predictor.Slot> slots = Predictor.perUnitOfTime(occasions, occasions.count());
        return List.of(new Predictor("phi", Link.LOGIT, slots, found, 0.6));
    }

    @Override
    public Kernel kernel() {
        return this;
    }

    /** Found dead at once, since a model has parameters only for the animals that were found. */
    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        return parse("00".repeat(first) + "11" + "00".repeat(surveyed.length - first - 1), true);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        double[] deaths = new double[surveyed.length];
        double alive = 1;
        for (int t = entry.first(); t < deaths.length; t++) {
            deaths[t] = alive * (1 - values[0][t]);
            alive *= values[0][t];
        }
        char[] code = "00".repeat(deaths.length).toCharArray();
        code[2 * entry.first()] = '1';
        code[2 * Math.max(entry.first(), random.pick(deaths)) + 1] = '1';
        return new String(code);
    }

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(3, 1);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        boolean found = HistoryCodes.recovered(history);
        (!found || step >= history.last()
                        ? ObservationTerm.UNOBSERVED
                        : step == history.last() - 1 ? ObservationTerm.DID_NOT_HAPPEN : ObservationTerm.HAPPENED)
                .encode(inputs, FATE);
        inputs[FOUND] = found ? 1 : 0;
    }

    /** The probability of dying just then, over 1 − S, where S is that of outliving the study. */
    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        double[] outliving = buffers.carry(0);
        System.arraycopy(buffers.ones(), 0, out, 0, buffers.lanes());
        System.arraycopy(buffers.input(buffers.steps() - 1, FOUND), 0, outliving, 0, buffers.lanes());
        for (int t = 0; t < buffers.steps(); t++) {
            ObservationTerm.evaluate(buffers, t, FATE, 0, buffers.scratch(t, 0));
            Kernels.BEST.multiply(buffers.scratch(t, 0), out, out, buffers.active(t));
            Kernels.BEST.multiply(buffers.value(0, t), outliving, outliving, buffers.active(t));
        }
        for (int i = 0; i < buffers.lanes(); i++) {
            out[i] /= 1 - outliving[i] + Kernels.TINY;
        }
        System.arraycopy(out, 0, buffers.carry(1), 0, buffers.lanes());
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] outliving = buffers.carry(0);
        double[] probability = buffers.carry(1);
        for (int t = 0; t < buffers.steps(); t++) {
            double[] sign = buffers.input(t, FATE + 1);
            double[] factor = buffers.scratch(t, 0);
            double[] survival = buffers.value(0, t);
            double[] slope = buffers.derivative(0, t);
            for (int i = 0; i < buffers.active(t); i++) {
                slope[i] += weight
                        * probability[i]
                        * (sign[i] / (factor[i] + Kernels.TINY)
                                + outliving[i] / (survival[i] * (1 - outliving[i]) + Kernels.TINY));
            }
        }
    }
}
