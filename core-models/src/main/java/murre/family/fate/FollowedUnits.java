package murre.family.fate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import murre.data.History;
import murre.data.Occasions;
import murre.family.Family;
import murre.family.FollowUp;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.formula.Predictor;
import murre.parameter.Link;

/**
 * A family with survival as its only predictor, and the kernel for it. From the last interval back,
 *
 * <pre>rest = (1 − φ) · died + (φ · goesOn + unfollowed) · rest′</pre>
 *
 * where a unit may die only in the intervals of its death, and goes on from all intervals at risk but the last of those.
 */
abstract class FollowedUnits implements Family, FollowUp, Kernel {
    // Inputs.
    private static final int DIED = 0;
    private static final int GOES_ON = 1;
    private static final int UNFOLLOWED = 2;

    private int intervals(History history) {
        return intervals(notation().occasions(history.code()));
    }

    List<Predictor> survival(Occasions occasions, double typical) {
        return List.of(new Predictor(
                "phi",
                Link.LOGIT,
                Predictor.perUnitOfTime(occasions, intervals(occasions.count())),
                this::atRisk,
                typical));
    }

    @Override
    public Optional<FollowUp> followUp() {
        return Optional.of(this);
    }

    @Override
    public boolean holdsRecaptures() {
        return false;
    }

    @Override
    public boolean needsAllMarked() {
        return false;
    }

    @Override
    public boolean informative(History history) {
        return history.first() < intervals(history) && atRisk(history, history.first());
    }

    @Override
    public Optional<String> uninformativeNote() {
        return Optional.of(units().plural() + " were not followed through any interval, and add nothing to the fit.");
    }

    @Override
    public Kernel kernel() {
        return this;
    }

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(3, 1);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        boolean died = diedWithin(history, step);
        inputs[DIED] = died ? 1 : 0;
        inputs[GOES_ON] =
                survived(history, step) || (died && step + 1 < intervals(history) && diedWithin(history, step + 1))
                        ? 1
                        : 0;
        inputs[UNFOLLOWED] = atRisk(history, step) ? 0 : 1;
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        Arrays.fill(out, 0, buffers.lanes(), 1);
        for (int t = buffers.steps() - 1; t >= 0 && buffers.active(t) > 0; t--) {
            int n = buffers.active(t);
            double[] survival = buffers.value(0, t);
            double[] died = buffers.input(t, DIED);
            double[] goesOn = buffers.input(t, GOES_ON);
            double[] unfollowed = buffers.input(t, UNFOLLOWED);
            System.arraycopy(out, 0, buffers.scratch(t, 0), 0, n);
            for (int i = 0; i < n; i++) {
                out[i] = (1 - survival[i]) * died[i] + (survival[i] * goesOn[i] + unfollowed[i]) * out[i];
            }
        }
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        double[] reach = buffers.carry(0);
        Arrays.fill(reach, 0, buffers.lanes(), weight);
        for (int t = 0; t < buffers.steps(); t++) {
            int n = buffers.active(t);
            double[] survival = buffers.value(0, t);
            double[] slope = buffers.derivative(0, t);
            double[] died = buffers.input(t, DIED);
            double[] goesOn = buffers.input(t, GOES_ON);
            double[] unfollowed = buffers.input(t, UNFOLLOWED);
            double[] rest = buffers.scratch(t, 0);
            for (int i = 0; i < n; i++) {
                slope[i] += reach[i] * (goesOn[i] * rest[i] - died[i]);
            }
            for (int i = 0; i < n; i++) {
                reach[i] *= survival[i] * goesOn[i] + unfollowed[i];
            }
        }
    }
}
