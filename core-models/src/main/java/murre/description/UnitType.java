package murre.description;

/**
 * What a model's independent units are. Readers and writers go by these properties, and never ask which type it is.
 *
 * @param plural what messages call the units
 * @param occasions what messages call their occasions
 * @param marked whether a unit enters the study when it is marked, so that it can be read from dated encounters and
 *     simulated in cohorts. If not, all are surveyed from the start, and a table has the columns y.1, y.2 and so on
 * @param named whether each unit keeps a row and a name of its own, for estimates of its own
 */
public record UnitType(String plural, String occasions, boolean marked, boolean named) {
    public static final UnitType ANIMALS = new UnitType("animals", "occasions", true, false);
    public static final UnitType NESTS = new UnitType("nests", "days", true, false);
    public static final UnitType SITES = new UnitType("sites", "visits", false, true);
}
