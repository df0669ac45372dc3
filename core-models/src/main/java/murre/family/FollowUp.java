package murre.family;

import murre.data.History;

/** What a history says of each interval, where the fate of a unit is known for as long as it is followed. Survival is the only predictor. */
public interface FollowUp {
    /** Whether the unit was followed through an interval, and survived it. */
    boolean survived(History history, int interval);

    /** Whether an interval is one of those, next to each other, in which the unit is known to have died. */
    boolean diedWithin(History history, int interval);

    /** The code of a unit that survives from one occasion to another, and then may die in the next interval. */
    String code(int from, int to, boolean dies, int occasions);

    default boolean atRisk(History history, int interval) {
        return survived(history, interval) || diedWithin(history, interval);
    }
}
