package murre.formula;

import java.util.List;

/** What the names in a formula stand for. */
public interface VariableLookup {
    Variable lookUp(String name);

    /** The age that {@code ageclass} bins. */
    Variable.Numeric age();

    /** The levels that a factor may have even if the data lack them. */
    default List<String> declaredLevels(String name) {
        return List.of();
    }
}
