package murre.formula;

/** What the names in a formula stand for. */
interface Names {
    Variable lookUp(String name);

    /** The age that {@code ageclass} bins. */
    Variable.Numeric age();
}
