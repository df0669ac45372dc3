package murre.scr.open;

import java.util.stream.Stream;
import murre.math.Doubles;
import murre.scr.mesh.MeshCentres;
import murre.scr.mesh.MeshDetection;
import murre.scr.mesh.Movement;

/** What happens between sessions at some values of the parameters: the turnover, and the movements on a mesh. */
final class Transitions {
    final Turnover turnover;
    final MeshCentres everywhere;

    private final Demography demography;
    private final Movement[] movements;

    Transitions(OpenModel model, MeshDetection detection) {
        demography = model.demography;
        turnover = new Turnover(model);
        everywhere = detection.everywhere(0);
        Movement.Buffers shared = new Movement.Buffers(detection.mesh(0), everywhere);
        movements = Stream.generate(() -> new Movement(shared))
                .limit(turnover.distance.length)
                .toArray(Movement[]::new);
    }

    /** Returns whether the values are within range. */
    boolean moveTo(double[] values, boolean withSlopes) {
        turnover.evaluate(values);
        if (!Double.isFinite(Doubles.sum(turnover.distance))) {
            return false;
        }
        for (int k = 0; k < demography.distances.size(); k++) {
            movements[k].set(turnover.distance[k], withSlopes);
        }
        return true;
    }

    Movement movement(int animalClass, int interval) {
        return movements[demography.moves[animalClass][interval]];
    }

    /** Takes in the derivative by survival, and that by the log of the distance for the animals that survive. */
    void addSlopes(int animalClass, int interval, double bySurvival, double byLogDistance) {
        turnover.bySurvival[animalClass][interval] += bySurvival;
        turnover.byLogDistance[demography.moves[animalClass][interval]] +=
                turnover.survival[animalClass][interval] * byLogDistance;
    }
}
