package murre.formula;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import murre.data.Schema;
import org.jspecify.annotations.Nullable;

/** An expression tied to a data set, so that it has a value in each cell. */
public sealed interface Variable extends Serializable {
    /** The variable's name within the names of parameters. */
    String name();

    /** What its value depends on. */
    Sources sources();

    /** The factors that tell apart the rows of a table of estimates when this variable is in the formula. */
    List<Factor> axes();

    /** The variable with a level for each of its values. */
    Factor asFactor();

    /** The axes of several variables. */
    static List<Factor> axes(Variable... variables) {
        return Stream.of(variables)
                .flatMap(variable -> variable.axes().stream())
                .toList();
    }

    /**
     * What a value depends on.
     *
     * @param occasion whether it changes from occasion to occasion
     * @param cohort whether it depends on the occasion of marking
     * @param covariates the units' own covariates that it reads
     * @param facets the family's own factors that it reads
     */
    record Sources(boolean occasion, boolean cohort, Set<String> covariates, Set<String> facets)
            implements Serializable {
        public static final Sources NONE = new Sources(false, false, Set.of());

        public Sources(boolean occasion, boolean cohort, Set<String> covariates) {
            this(occasion, cohort, covariates, Set.of());
        }

        /** Whether the value changes from slot to slot. */
        public boolean bySlot() {
            return occasion || !facets.isEmpty();
        }

        public static Sources of(Stream<? extends Variable> variables) {
            return variables.map(Variable::sources).reduce(NONE, Sources::and);
        }

        /** Whether the value differs between units. */
        public boolean ofUnits() {
            return cohort || !covariates.isEmpty();
        }

        /** The union of two sets of sources. */
        public Sources and(Sources other) {
            Set<String> both = new TreeSet<>(covariates);
            both.addAll(other.covariates);
            Set<String> bothFacets = new TreeSet<>(facets);
            bothFacets.addAll(other.facets);
            return new Sources(occasion || other.occasion, cohort || other.cohort, both, bothFacets);
        }

        /** The numbers of the columns that it reads. */
        public int[] columns(Schema schema) {
            return covariates.stream()
                    .flatMapToInt(name -> Arrays.stream(
                            requireNonNull(schema.covariates().get(name)).columns()))
                    .filter(column -> column >= 0)
                    .toArray();
        }
    }

    /** Gives the number in a cell, or NaN. */
    @FunctionalInterface
    interface Numbers extends Serializable {
        double at(Cell cell);
    }

    /** Gives the level in a cell, or null. */
    @FunctionalInterface
    interface Levels extends Serializable {
        @Nullable
        Level at(Cell cell);
    }

    /** A variable that multiplies a coefficient. */
    record Numeric(String name, Sources sources, List<Factor> axes, Numbers value) implements Variable {
        @Override
        public Factor asFactor() {
            return new Factor(name, sources, cell -> {
                double number = value.at(cell);
                return Double.isFinite(number) ? Level.of(number) : null;
            });
        }
    }

    /**
     * A variable that picks a coefficient.
     *
     * @param madeFrom the factors that decide its level, or none if it is an axis itself
     */
    record Factor(String name, Sources sources, List<Factor> madeFrom, Levels level) implements Variable {
        public Factor(String name, Sources sources, Levels level) {
            this(name, sources, List.of(), level);
        }

        @Override
        public List<Factor> axes() {
            return madeFrom.isEmpty() ? List.of(this) : madeFrom;
        }

        @Override
        public Factor asFactor() {
            return this;
        }
    }
}
