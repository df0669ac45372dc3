package murre.family.markov;

import java.util.Arrays;
import murre.data.History;
import murre.family.Kernel;
import murre.family.KernelBuffers;

/**
 * The probability of a history by the backward algorithm, a step for each occasion. At each, the lanes that began earlier
 * take the observation and then the transition that led to it. Those that begin there take the first observation and the
 * initial probabilities, and are done.
 */
final class MarkovKernel implements Kernel {
    private final HiddenChain chain;
    private final int states;
    private final int events;
    private final MatrixProduct initial;
    private final MatrixProduct transition;
    private final MatrixProduct observation;
    private final MatrixProduct first;

    /** The first observation of any event but '0'. */
    private final MatrixProduct seen;

    MarkovKernel(HiddenChain chain) {
        this.chain = chain;
        states = chain.states();
        events = chain.events().length();
        initial = new MatrixProduct(chain.initial());
        transition = new MatrixProduct(chain.transition());
        observation = new MatrixProduct(chain.observation());
        first = new MatrixProduct(chain.first());
        seen = new MatrixProduct(chain.first());
    }

    @Override
    public Kernel forThread() {
        return new MarkovKernel(chain);
    }

    @Override
    public BufferCounts bufferCounts() {
        return new BufferCounts(events, 0);
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        Arrays.setAll(inputs, event -> chain.allows(history, step, event) ? 1 : 0);
    }

    @Override
    public void prepare(KernelBuffers buffers) {
        // Lanes begin at one occasion only, so one place serves all first occasions.
        initial.reserve(1);
        first.reserve(1);
        seen.reserve(1);
        transition.reserve(buffers.steps());
        observation.reserve(buffers.steps());
        for (int e = 0; e < events; e++) {
            Arrays.fill(seen.argument(0)[e], chain.events().charAt(e) == '0' ? 0 : 1);
        }
    }

    /** The probability of what follows an occasion, given a state at it. */
    private double[] later(KernelBuffers buffers, int t, int state) {
        return t == buffers.steps() - 1 ? buffers.ones() : transition.result(t)[state];
    }

    @Override
    public void probability(KernelBuffers buffers, double[] out) {
        for (int t = buffers.steps() - 1; t >= 0 && buffers.active(t) > 0; t--) {
            int old = t == 0 ? 0 : buffers.active(t - 1);
            int all = buffers.active(t);
            if (old > 0) {
                observe(buffers, observation, t, t, 0, old);
                for (int s = 0; s < states; s++) {
                    LaneArithmetic.multiply(
                            observation.result(t)[s],
                            later(buffers, t, s),
                            transition.argument(t - 1)[s],
                            0,
                            old);
                }
                transition.apply(buffers, t - 1, t - 1, 0, old);
            }
            if (all > old) {
                begin(buffers, t, old, all);
                System.arraycopy(initial.result(0)[0], old, out, old, all - old);
            }
        }
    }

    private void observe(KernelBuffers buffers, MatrixProduct product, int place, int t, int from, int to) {
        for (int e = 0; e < events; e++) {
            System.arraycopy(buffers.input(t, e), from, product.argument(place)[e], from, to - from);
        }
        product.apply(buffers, place, t, from, to);
    }

    private void begin(KernelBuffers buffers, int t, int from, int to) {
        observe(buffers, first, 0, t, from, to);
        if (chain.conditional()) {
            seen.apply(buffers, 0, t, from, to);
        }
        for (int s = 0; s < states; s++) {
            double[] state = initial.argument(0)[s];
            LaneArithmetic.multiply(first.result(0)[s], later(buffers, t, s), state, from, to);
            if (chain.conditional()) {
                LaneArithmetic.divide(state, seen.result(0)[s], state, from, to);
            }
        }
        initial.apply(buffers, 0, t, from, to);
    }

    @Override
    public void addDerivatives(KernelBuffers buffers, double weight) {
        for (int t = 0; t < buffers.steps(); t++) {
            int old = t == 0 ? 0 : buffers.active(t - 1);
            int all = buffers.active(t);
            if (old > 0) {
                transition.pullBack(buffers, t - 1, t - 1, 0, old);
                for (int s = 0; s < states; s++) {
                    double[] reach = transition.byArgument()[s];
                    LaneArithmetic.multiply(
                            reach, later(buffers, t, s), observation.byResult()[s], 0, old);
                    LaneArithmetic.multiply(
                            reach, observation.result(t)[s], transition.byResult()[s], 0, old);
                }
                observation.pullBack(buffers, t, t, 0, old);
            }
            if (all > old) {
                Arrays.fill(initial.byResult()[0], old, all, weight);
                beginSlopes(buffers, t, old, all);
            }
        }
    }

    private void beginSlopes(KernelBuffers buffers, int t, int from, int to) {
        initial.pullBack(buffers, 0, t, from, to);
        for (int s = 0; s < states; s++) {
            double[] reach = initial.byArgument()[s];
            if (chain.conditional()) {
                LaneArithmetic.divide(reach, seen.result(0)[s], reach, from, to);
                double[] bySeen = seen.byResult()[s];
                double[] state = initial.argument(0)[s];
                for (int i = from; i < to; i++) {
                    bySeen[i] = -reach[i] * state[i];
                }
            }
            LaneArithmetic.multiply(reach, later(buffers, t, s), first.byResult()[s], from, to);
            LaneArithmetic.multiply(reach, first.result(0)[s], transition.byResult()[s], from, to);
        }
        first.pullBack(buffers, 0, t, from, to);
        if (chain.conditional()) {
            seen.pullBack(buffers, 0, t, from, to);
        }
    }
}
