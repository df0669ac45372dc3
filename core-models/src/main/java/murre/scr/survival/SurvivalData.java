package murre.scr.survival;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import org.jspecify.annotations.Nullable;

/**
 * A robust-design study: primary sessions in order of time, each closed, with secondary occasions.
 *
 * @param source the name of the file of captures, for messages
 * @param intervals the time from each session to the next
 * @param traits for each covariate of the animals, a value for each
 * @param occasionCovariates for each covariate and secondary occasion, a column with a value for each session
 * @param habitat where first centres may lie, if that is stated
 * @param unread the names of other columns, offered when a formula misspells one
 * @param pilotSigma a first estimate of the sd of captures about their centre
 */
public record SurvivalData(
        String source,
        Detectors detectors,
        List<Session> sessions,
        double[] intervals,
        List<Marked> animals,
        Map<String, Column> traits,
        Map<String, List<Column>> occasionCovariates,
        @Nullable Habitat habitat,
        List<String> unread,
        double pilotSigma)
        implements Serializable {

    /**
     * One animal through the study.
     *
     * @param catches what was seen of it in each session in which it was caught, in order
     * @param line its first line in the file
     */
    public record Marked(List<Animal> catches, long line) implements Serializable {
        public String id() {
            return catches.get(0).id();
        }

        /** The session of its first capture. */
        public int first() {
            return catches.get(0).session();
        }

        /** Its captures in the last session in which it was caught. */
        public Animal last() {
            return catches.get(catches.size() - 1);
        }
    }

    /** One past the last session in which an animal may be alive. */
    public int end(Marked animal) {
        return animal.last().died() ? animal.last().session() + 1 : sessions.size();
    }
}
