package murre.inference;

import java.util.Optional;
import java.util.function.IntPredicate;
import murre.diagnostics.Estimate;

/** A fit that rests on draws, with or without weights. */
public interface SampledFit extends Fit {
    /** The values of all parameters in each draw that its estimates rest on. */
    double[][] points();

    /** The estimate of something, from its value at each of the {@link #points}. */
    Estimate estimate(double[] atPoints);

    /** Its value in each of the equally weighted {@link #draws}. */
    double[] inDraws(double[] atPoints);

    /** The posterior within a region, from whether each point lies in it; or none, if too few do. */
    Optional<SampledFit> within(IntPredicate inside, Context context);
}
