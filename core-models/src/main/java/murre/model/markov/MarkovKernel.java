package murre.model.markov;

import java.util.Arrays;
import murre.data.History;
import murre.model.Frame;
import murre.model.Kernel;

/**
 * The probability of a history by the backward algorithm, a step for each occasion. At each, the lanes that began earlier
 * take the observation and then the transition that led to it. Those that begin there take the first observation and the
 * initial probabilities, and are done.
 */
final class MarkovKernel implements Kernel {
    private final HiddenChain chain;
    private final int states;
    private final int events;
    private final Product initial;
    private final Product transition;
    private final Product observation;
    private final Product first;

    /** The first observation of any event but '0'. */
    private final Product seen;

    MarkovKernel(HiddenChain chain) {
        this.chain = chain;
        states = chain.states();
        events = chain.events().length();
        initial = new Product(chain.initial());
        transition = new Product(chain.transition());
        observation = new Product(chain.observation());
        first = new Product(chain.first());
        seen = new Product(chain.first());
    }

    @Override
    public Kernel forThread() {
        return new MarkovKernel(chain);
    }

    @Override
    public int inputs() {
        return events;
    }

    @Override
    public int spares() {
        return 0;
    }

    @Override
    public void encode(History history, int step, double[] inputs) {
        int event = chain.events().indexOf(HiddenChain.event(history, step));
        Arrays.setAll(inputs, e -> event < 0 || e == event ? 1 : 0);
    }

    @Override
    public void prepare(Frame frame) {
        // Lanes begin at one occasion only, so one place serves all first occasions.
        initial.reserve(1);
        first.reserve(1);
        seen.reserve(1);
        transition.reserve(frame.steps());
        observation.reserve(frame.steps());
        for (int e = 0; e < events; e++) {
            Arrays.fill(seen.argument(0)[e], chain.events().charAt(e) == '0' ? 0 : 1);
        }
    }

    /** The probability of what follows an occasion, given a state at it. */
    private double[] later(Frame frame, int t, int state) {
        return t == frame.steps() - 1 ? frame.ones() : transition.result(t)[state];
    }

    @Override
    public void probability(Frame frame, double[] out) {
        for (int t = frame.steps() - 1; t >= 0 && frame.active(t) > 0; t--) {
            int old = t == 0 ? 0 : frame.active(t - 1);
            int all = frame.active(t);
            if (old > 0) {
                observe(frame, observation, t, t, 0, old);
                for (int s = 0; s < states; s++) {
                    Lanes.multiply(
                            observation.result(t)[s],
                            later(frame, t, s),
                            transition.argument(t - 1)[s],
                            0,
                            old);
                }
                transition.apply(frame, t - 1, t - 1, 0, old);
            }
            if (all > old) {
                begin(frame, t, old, all);
                System.arraycopy(initial.result(0)[0], old, out, old, all - old);
            }
        }
    }

    private void observe(Frame frame, Product product, int place, int t, int from, int to) {
        for (int e = 0; e < events; e++) {
            System.arraycopy(frame.input(t, e), from, product.argument(place)[e], from, to - from);
        }
        product.apply(frame, place, t, from, to);
    }

    private void begin(Frame frame, int t, int from, int to) {
        observe(frame, first, 0, t, from, to);
        if (chain.conditional()) {
            seen.apply(frame, 0, t, from, to);
        }
        for (int s = 0; s < states; s++) {
            double[] state = initial.argument(0)[s];
            Lanes.multiply(first.result(0)[s], later(frame, t, s), state, from, to);
            if (chain.conditional()) {
                Lanes.divide(state, seen.result(0)[s], state, from, to);
            }
        }
        initial.apply(frame, 0, t, from, to);
    }

    @Override
    public void slopes(Frame frame, double weight) {
        for (int t = 0; t < frame.steps(); t++) {
            int old = t == 0 ? 0 : frame.active(t - 1);
            int all = frame.active(t);
            if (old > 0) {
                transition.pullBack(frame, t - 1, t - 1, 0, old);
                for (int s = 0; s < states; s++) {
                    double[] reach = transition.byArgument()[s];
                    Lanes.multiply(reach, later(frame, t, s), observation.byResult()[s], 0, old);
                    Lanes.multiply(reach, observation.result(t)[s], transition.byResult()[s], 0, old);
                }
                observation.pullBack(frame, t, t, 0, old);
            }
            if (all > old) {
                Arrays.fill(initial.byResult()[0], old, all, weight);
                beginSlopes(frame, t, old, all);
            }
        }
    }

    private void beginSlopes(Frame frame, int t, int from, int to) {
        initial.pullBack(frame, 0, t, from, to);
        for (int s = 0; s < states; s++) {
            double[] reach = initial.byArgument()[s];
            if (chain.conditional()) {
                Lanes.divide(reach, seen.result(0)[s], reach, from, to);
                double[] bySeen = seen.byResult()[s];
                double[] state = initial.argument(0)[s];
                for (int i = from; i < to; i++) {
                    bySeen[i] = -reach[i] * state[i];
                }
            }
            Lanes.multiply(reach, later(frame, t, s), first.byResult()[s], from, to);
            Lanes.multiply(reach, first.result(0)[s], transition.byResult()[s], from, to);
        }
        first.pullBack(frame, 0, t, from, to);
        if (chain.conditional()) {
            seen.pullBack(frame, 0, t, from, to);
        }
    }
}
