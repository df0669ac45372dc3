package murre.scr.open;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.scr.detection.CompressedHistory;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDetection;
import murre.scr.mesh.Movement;

/**
 * What every animal of one class shares, at every place of the mesh and in every session: how many are alive there without
 * having been detected, and the chance that one which is alive there is never detected later. It owns buffers.
 */
final class UnseenAnimals {
    private static final Kernels KERNELS = Kernels.BEST;

    /** The chance of not being detected in the session. */
    final double[][] missed;

    /** The expected number that are alive and were not detected in any earlier session. */
    final double[][] before;

    /** The chance of not being detected in any later session. */
    final double[][] after;

    // The derivatives of the log likelihood, for the detected animals to add to. After addSlopes, the first is also the
    // posterior number of animals that were alive and not detected in the session.
    final double[][] byLogMissed;
    final double[][] byBefore;
    final double[][] byAfter;

    /** Minus the log of the least of {@link #missed}. */
    double greatestHazard;

    private final Transitions transitions;
    private final MeshDetection detection;
    private final CompressedHistory[] histories;
    private final int animalClass;
    private final MeshCentres all;

    /** The chance in {@link #after} for an animal that survives, and its derivative by the log of the distance. */
    private final double[][] ifAlive;

    private final double[][] ifAliveSlopes;
    private final double[] work;
    private final double[] moved;
    private final double[] slopes;

    UnseenAnimals(OpenModel model, int animalClass, MeshDetection detection, Transitions transitions) {
        this.animalClass = animalClass;
        this.detection = detection;
        this.transitions = transitions;
        all = transitions.everywhere;
        histories = IntStream.range(0, model.sessions())
                .mapToObj(t -> model.survey().unseen(t)[animalClass])
                .toArray(CompressedHistory[]::new);
        missed = rows();
        before = rows();
        after = rows();
        byLogMissed = rows();
        byBefore = rows();
        byAfter = rows();
        ifAlive = rows();
        ifAliveSlopes = rows();
        work = new double[all.count];
        moved = new double[all.count];
        slopes = new double[all.count];
    }

    private double[][] rows() {
        return new double[histories.length][all.count];
    }

    /** Works them out from the expected animals of all classes in the first session. Returns the expected number that are ever detected. */
    double evaluate(double[] first, boolean withSlopes) {
        int n = all.count;
        double detected = 0;
        greatestHazard = 0;
        for (int t = 0; t < histories.length; t++) {
            detection.logProbability(histories[t], all, missed[t]);
            for (int i = 0; i < n; i++) {
                greatestHazard = -missed[t][i] > greatestHazard ? -missed[t][i] : greatestHazard;
            }
            KERNELS.exp(missed[t], 1, missed[t], n);
            if (t > 0) {
                forward(t - 1, before[t - 1], before[t]);
            } else {
                Arrays.fill(before[0], 0);
            }
            KERNELS.addScaled(transitions.turnover.recruits[animalClass][t], first, before[t], n);
            for (int i = 0; i < n; i++) {
                work[i] = 1 - missed[t][i];
            }
            detected += KERNELS.dot(before[t], work, n);
            Arrays.fill(byLogMissed[t], 0, withSlopes ? n : 0, 0);
            Arrays.fill(byBefore[t], 0, withSlopes ? n : 0, 0);
            Arrays.fill(byAfter[t], 0, withSlopes ? n : 0, 0);
        }
        Arrays.fill(after[histories.length - 1], 1);
        for (int t = histories.length - 2; t >= 0; t--) {
            KERNELS.multiply(missed[t + 1], after[t + 1], work, n);
            movement(t).backward(all, work, all, 0, ifAlive[t], withSlopes ? ifAliveSlopes[t] : null);
            double survival = survival(t);
            for (int i = 0; i < n; i++) {
                after[t][i] = 1 - survival + survival * ifAlive[t][i];
            }
        }
        return detected;
    }

    private double survival(int t) {
        return transitions.turnover.survival[animalClass][t];
    }

    private Movement movement(int t) {
        return transitions.movement(animalClass, t);
    }

    /** Writes how many of some animals in session t are missed in it, survive and arrive at each place. */
    void forward(int t, double[] numbers, double[] out) {
        KERNELS.multiply(numbers, missed[t], work, all.count);
        movement(t).forward(all, work, all, 0, out);
        KERNELS.scale(survival(t), out, out, all.count);
    }

    /** Writes for each place in session t the chance of surviving and being missed in the next, times some chances there. */
    void backward(int t, double[] chances, double[] out) {
        KERNELS.multiply(chances, missed[t + 1], work, all.count);
        movement(t).backward(all, work, all, 0, out, null);
        KERNELS.scale(survival(t), out, out, all.count);
    }

    /** Passes on the derivatives of the detected animals' terms, less the expected number detected. */
    void addSlopes(double[] first, double[] byFirst) {
        int n = all.count;
        for (int t = 0; t < histories.length - 1; t++) {
            transitions.addSlopes(
                    animalClass,
                    t,
                    KERNELS.dot(byAfter[t], ifAlive[t], n) - Doubles.sum(byAfter[t]),
                    KERNELS.dot(byAfter[t], ifAliveSlopes[t], n));
            movement(t).forward(all, byAfter[t], all, 0, moved);
            KERNELS.multiply(moved, missed[t + 1], moved, n);
            KERNELS.scale(survival(t), moved, moved, n);
            KERNELS.addScaled(1, moved, byAfter[t + 1], n);
            KERNELS.multiplyAdd(moved, after[t + 1], byLogMissed[t + 1], byLogMissed[t + 1], n);
        }
        for (int t = histories.length - 1; t >= 0; t--) {
            KERNELS.multiply(before[t], missed[t], work, n);
            double survival = 0;
            if (t < histories.length - 1) {
                survival = survival(t);
                movement(t).backward(all, byBefore[t + 1], all, 0, moved, slopes);
                transitions.addSlopes(animalClass, t, KERNELS.dot(work, moved, n), KERNELS.dot(work, slopes, n));
            } else {
                Arrays.fill(moved, 0);
            }
            for (int i = 0; i < n; i++) {
                double byMissed = 1 + survival * moved[i];
                byBefore[t][i] += missed[t][i] * byMissed - 1;
                byLogMissed[t][i] += work[i] * byMissed;
            }
            transitions.turnover.byRecruits[animalClass][t] += KERNELS.dot(byBefore[t], first, n);
            KERNELS.addScaled(transitions.turnover.recruits[animalClass][t], byBefore[t], byFirst, n);
            detection.addSlopes(histories[t], all, byLogMissed[t]);
        }
    }
}
