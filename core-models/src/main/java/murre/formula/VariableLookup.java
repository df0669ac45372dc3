package murre.formula;

/** What the names in a formula stand for. */
interface VariableLookup {
    Variable lookUp(String name);

    /** The age that {@code ageclass} bins. */
    Variable.Numeric age();
}
