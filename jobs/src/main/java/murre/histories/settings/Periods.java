package murre.histories.settings;

import java.io.Serializable;
import java.time.LocalDate;

/** The stretches of time that become occasions when dated encounters are read. Each has a number, which rises with time. */
public interface Periods extends Serializable {
    /** The number of the latest period that has begun by a day. */
    int number(LocalDate day);

    /** Whether a live encounter on a day counts. */
    boolean holds(LocalDate day);

    /** Whether a death on a day counts. */
    boolean holdsDeath(LocalDate day);

    /** What messages call one of them. */
    String noun();
}
