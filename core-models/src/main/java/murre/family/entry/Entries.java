package murre.family.entry;

import java.io.Serializable;
import murre.family.KernelBuffers;

/** How many animals are first present at each occasion, for each one that is present at the first. */
interface Entries extends Serializable {
    int SURVIVAL = 0;
    int CAPTURE = 1;

    /** The number of the predictor from which they follow. */
    int ENTRY = 2;

    /** The scratch row that holds them at each occasion, and the one for the derivatives by them. */
    int WEIGHT = 0;

    int BY_WEIGHT = 1;

    /** The first of three scratch rows for their own use. */
    int OWN = 2;

    /** Writes {@link #WEIGHT} from the second occasion on. */
    void weigh(KernelBuffers buffers);

    /** Passes {@link #BY_WEIGHT} on to the predictors. */
    void addDerivatives(KernelBuffers buffers);

    /** The weights of one animal, from its natural values. */
    double[] weights(double[][] values);
}
