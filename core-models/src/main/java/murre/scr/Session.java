package murre.scr;

import java.io.Serializable;

/**
 * One closed population, surveyed on several occasions.
 *
 * @param effort by occasion and detector; 0 where a detector was not in use
 */
public record Session(String label, double[][] effort) implements Serializable {
    /** The number of occasions. */
    public int occasions() {
        return effort.length;
    }
}
