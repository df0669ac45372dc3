package murre.fit;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import murre.math.RandomStream;
import murre.model.Simulator;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.settings.RunSettings;

/** Data simulated from the model and the values of an analysis. */
public interface Simulation {

    /** Passes on the header and then the rows, and returns the number of animals in them. */
    long run(Consumer<List<String>> out);

    /** After {@link #run}: the true value of each parameter, by name. */
    Map<String, Double> truth();

    /** A job that fits the analysis to the rows of a run, given as CSV, in the calling thread. */
    Job job(String csv);

    /** The reported parameters at some values. */
    static Map<String, Double> named(Parameters parameters, double[] values) {
        return parameters.reported().stream()
                .collect(Collectors.toMap(Quantity::name, quantity -> quantity.at(values)));
    }

    /** The values that are fixed, with the levels of the random effects drawn. */
    static double[] values(Parameters stated, RunSettings run) {
        return Simulator.values(stated, RandomStream.of(run.seed(), "levels"));
    }
}
