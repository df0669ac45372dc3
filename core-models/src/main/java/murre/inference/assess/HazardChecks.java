package murre.inference.assess;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.family.FollowUp;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.model.Model;
import murre.model.QuadratureNodes;

/**
 * Posterior predictive checks for units whose fates are known. Nobody knows how long a dead unit would have been followed, so whole
 * histories cannot be simulated. Instead each interval at risk is given a new fate, and the deaths are counted.
 */
final class HazardChecks {
    private static final int OBSERVED = 0;
    private static final int SIMULATED = 2;

    private HazardChecks() {}

    static List<PredictiveCheck> of(Model model, Blocks<Units> data, double[][] points, long seed) {
        double[][] deaths = data
                .cross(
                        List.of(0),
                        (block, number, item) ->
                                deaths(model, block, points, RandomStream.of(seed, "predictive", number)))
                .get(0)
                .stream()
                .reduce(HistoryChecks::sum)
                .orElseThrow();
        List<PredictiveCheck.Subject> features = List.of(
                new PredictiveCheck.Subject(
                        "intervals from entry to death",
                        "deaths",
                        "Survival may change with age, or differ between the "
                                + model.family().units().plural() + ": try Age."),
                new PredictiveCheck.Subject(
                        "interval of death", "deaths", "Survival may change over the study: try Time, or time."));
        return IntStream.range(0, features.size())
                .mapToObj(f -> PredictiveCheck.ofHistograms(
                        features.get(f), deaths[OBSERVED + f], deaths[SIMULATED + f], points.length))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The deaths by intervals since entry, and by interval: in the data, and then summed over the simulations. */
    private static double[][] deaths(Model model, Units units, double[][] points, RandomStream random) {
        FollowUp fates = model.family().followUp().orElseThrow();
        int intervals = model.designs().get(0).predictor().slots().size();
        double[][] deaths = new double[2 * SIMULATED][intervals + 1];
        Replicator rows = new Replicator(model, units, new double[0], points);
        QuadratureNodes nodes = new QuadratureNodes();
        while (rows.nextRow()) {
            History history = rows.history();
            int[] atRisk = Indices.which(intervals, t -> fates.atRisk(history, t));
            boolean died = fates.diedWithin(history, atRisk[atRisk.length - 1]);
            for (int k = 0; k < points.length; k++) {
                double[] alive = survivalCurve(rows, atRisk, points[k], nodes);
                double[] dying = Doubles.tabulate(
                        atRisk.length,
                        i -> fates.diedWithin(history, atRisk[i]) ? alive[i] - alive[i + 1] + Kernels.TINY : 0);
                double weight = rows.weight(points[k]) * rows.count() / Math.ceil(rows.count());
                for (long copy = 0; copy < rows.count(); copy++) {
                    // Where a death lies somewhere in several intervals, one of them is drawn.
                    int last = died ? random.pick(dying) : atRisk.length - 1;
                    if (died && k == 0) {
                        add(deaths, OBSERVED, history, atRisk[last], weight);
                    }
                    for (int i = 0; i <= last; i++) {
                        if (random.uniform() * alive[i] > alive[i + 1]) {
                            add(deaths, SIMULATED, history, atRisk[i], weight);
                        }
                    }
                }
            }
        }
        return deaths;
    }

    private static void add(double[][] deaths, int kind, History history, int interval, double weight) {
        deaths[kind][interval - history.first() + 1] += weight;
        deaths[kind + 1][interval + 1] += weight;
    }

    /** The chance of surviving none, one and more of a row's intervals at risk, averaged over any individual effect. */
    private static double[] survivalCurve(Replicator rows, int[] atRisk, double[] values, QuadratureNodes nodes) {
        Heterogeneity effects = rows.model().heterogeneity();
        effects.quadrature(values, 0, nodes);
        rows.load(values);
        double[] alive = new double[atRisk.length + 1];
        for (int node = 0; node < nodes.count(); node++) {
            double[] survival = rows.natural(
                    0,
                    effects.dimensions() == 0 ? 0 : values[effects.scale(0)] * effects.variate(nodes.score(0, node)));
            double share = nodes.weight(node);
            for (int i = 0; i < alive.length; i++) {
                alive[i] += share;
                share *= i < atRisk.length ? survival[atRisk[i]] : 0;
            }
        }
        return alive;
    }
}
