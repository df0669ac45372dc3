package murre.scr.mesh;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import murre.math.RandomStream;
import murre.model.Likelihood;
import murre.model.Reporting;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.DerivedMoments;
import murre.scr.SpatialData;
import murre.scr.detection.Survey;

/** A spatial model of density, closed or open, whose likelihood sums the activity centres out on a mesh. */
public interface IntegratedModel extends Likelihood {
    Survey survey();

    default SpatialData data() {
        return survey().data();
    }

    /** The parameters, with the abundances among them as derived ones. */
    Parameters parameters();

    /** What is reported of its formulas. */
    Reporting reporting();

    /** The number of animals that it counts as detected. */
    int animals();

    /** Gives the distribution of the derived parameters at values of the others that are near some. It owns buffers. */
    Function<double[], DerivedMoments> moments(double[] near);

    /** The posterior of the activity centres, averaged over some draws of the parameters, at no less than a level of accuracy. */
    DensitySurface surface(double[][] draws, int level);

    /**
     * Simulates what is seen of each animal in each session, and fills in the derived parameters among the values.
     *
     * @param population the number of animals in a session that starts afresh, or −1 to draw it from the density
     * @param random the stream for each such session
     */
    List<Animal> simulate(double[] values, int population, IntFunction<RandomStream> random);
}
