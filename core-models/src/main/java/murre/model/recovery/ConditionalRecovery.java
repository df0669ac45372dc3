package murre.model.recovery;

import java.util.List;
import murre.data.History;
import murre.data.Occasions;
import murre.formula.Predictor;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Chance;
import murre.model.Conditioning;
import murre.model.Family;
import murre.model.Frame;
import murre.model.Kernel;
import murre.model.Symbols;
import murre.parameter.Link;

/**
 * The time to death of the animals that were found dead, for schemes that kept no count of those they marked. It is
 * given that they were found before the study ended. Reporting must be constant, and then cancels.
 */
record ConditionalRecovery() implements Family, Kernel {
    // Inputs; a Chance takes two.
    private static final int FATE = 0;
    private static final int FOUND = 2;

    @Override
    public String name() {
        return "recovery";
    }

    @Override
    public List<String> predictorNames() {
        return List.of("phi");
    }

    @Override
    public int width() {
        return 2;
    }

    @Override
    public int intervals(int occasions) {
        return occasions;
    }

    @Override
    public boolean recaptures() {
        return false;
    }

    /** Survival near 1 can mimic any fall in recoveries with age, and may give a second maximum. */
    @Override
    public boolean multimodal(double units) {
        return true;
    }

    @Override
    public Conditioning conditioning() {
        return Conditioning.RECOVERY;
    }

    @Override
    public boolean needsTheUnseen() {
        return false;
    }

    @Override
    public boolean informative(History history) {
        return Symbols.recovered(history);
    }

    @Override
    public History parse(String code, boolean released) {
        return new Recovery().parse(code, released);
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return List.of(new Predictor(
                "phi",
                Link.LOGIT,
                Predictor.perUnitOfTime(occasions, occasions.count()),
                (history, t) -> Symbols.recovered(history) && t >= history.first(),
                0.6));
    }

    @Override
    public Kernel kernel() {
        return this;
    }

    /** Found dead at once, since a model has parameters only for the animals that were found. */
    @Override
    public History newcomer(int first, boolean[] surveyed, int number) {
        return parse("00".repeat(first) + "11" + "00".repeat(surveyed.length - first - 1), true);
    }

    @Override
    public String simulate(History newcomer, boolean[] surveyed, double[][] values, RandomStream random) {
        double[] deaths = new double[surveyed.length];
        double alive = 1;
        for (int t = newcomer.first(); t < deaths.length; t++) {
            deaths[t] = alive * (1 - values[0][t]);
            alive *= values[0][t];
        }
        char[] code = "00".repeat(deaths.length).toCharArray();
        code[2 * newcomer.first()] = '1';
        code[2 * Math.max(newcomer.first(), random.pick(deaths)) + 1] = '1';
        return new String(code);
    }

    @Override
    public int inputs() {
        return 3;
    }

    @Override
    public int spares() {
        return 1;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        boolean found = Symbols.recovered(history);
        (!found || step >= history.last()
                        ? Chance.UNOBSERVED
                        : step == history.last() - 1 ? Chance.DID_NOT_HAPPEN : Chance.HAPPENED)
                .encode(inputs, FATE);
        inputs[FOUND] = found ? 1 : 0;
    }

    /** The probability of dying just then, over 1 − S, where S is that of outliving the study. */
    @Override
    public void probability(Frame frame, double[] out) {
        double[] outliving = frame.carry(0);
        System.arraycopy(frame.ones(), 0, out, 0, frame.lanes());
        System.arraycopy(frame.input(frame.steps() - 1, FOUND), 0, outliving, 0, frame.lanes());
        for (int t = 0; t < frame.steps(); t++) {
            Chance.evaluate(frame, t, FATE, 0, frame.spare(t, 0));
            Kernels.BEST.multiply(frame.spare(t, 0), out, out, frame.active(t));
            Kernels.BEST.multiply(frame.value(0, t), outliving, outliving, frame.active(t));
        }
        for (int i = 0; i < frame.lanes(); i++) {
            out[i] /= 1 - outliving[i] + Kernels.TINY;
        }
        System.arraycopy(out, 0, frame.carry(1), 0, frame.lanes());
    }

    @Override
    public void slopes(Frame frame, double weight) {
        double[] outliving = frame.carry(0);
        double[] probability = frame.carry(1);
        for (int t = 0; t < frame.steps(); t++) {
            double[] sign = frame.input(t, FATE + 1);
            double[] factor = frame.spare(t, 0);
            double[] survival = frame.value(0, t);
            double[] slope = frame.slope(0, t);
            for (int i = 0; i < frame.active(t); i++) {
                slope[i] += weight
                        * probability[i]
                        * (sign[i] / (factor[i] + Kernels.TINY)
                                + outliving[i] / (survival[i] * (1 - outliving[i]) + Kernels.TINY));
            }
        }
    }
}
