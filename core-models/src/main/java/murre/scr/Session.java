package murre.scr;

import java.io.Serializable;
import java.util.List;

/**
 * One closed population, surveyed on several occasions.
 *
 * @param effort by occasion and detector; 0 where a detector was not in use
 */
public record Session(String label, double[][] effort) implements Serializable {
    public int occasions() {
        return effort.length;
    }

    public static List<String> labels(List<Session> sessions) {
        return sessions.stream().map(Session::label).toList();
    }

    public static int mostOccasions(List<Session> sessions) {
        return sessions.stream().mapToInt(Session::occasions).max().orElseThrow();
    }
}
