package murre.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.description.ModelDescription;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.parameter.Parameters;
import murre.settings.RunSettings;
import murre.source.Heading;
import murre.source.Input;
import murre.source.LineGroups;
import murre.source.open.Sources;

/**
 * An analysis, checked as far as it can be without the data. It has a method for what each command asks of it. Any of
 * them throws {@link InputException} for a mistake in the data, or if its kind of model cannot do that.
 */
public interface Analysis {
    /** The settings that every model has. */
    RunSettings run();

    ModelDescription model();

    /** Reads the data that it names, and says what was found. */
    Job read(Sources sources, Progress progress);

    /** Reads a table that is open already, in place of those data. */
    Job read(Input table, Cluster cluster, Progress progress);

    Simulation simulation(Consumer<String> notes);

    /** For {@code murre check}. */
    DataCheck check(Sources sources, Consumer<String> notes);

    /** For {@code murre convert}: writes the data in the format that a new file's ending names. */
    List<Finding> convert(Sources sources, Path file, Consumer<String> notes) throws IOException;

    /** For {@code murre batch --by}: splits the data by a column. */
    Groups groups(Sources sources, String column);

    /** The covariates by which it tells units apart. */
    Set<String> covariates();

    /** For {@code murre compare}: cross-validates a stored fit of it, with the units told apart by all these covariates. */
    CrossValidation crossValidate(StoredFit fit, Set<String> allCovariates, Sources sources);

    /** What was understood of the data, as text for the screen, and what is doubtful in them. */
    record DataCheck(String text, List<Finding> findings) {}

    /**
     * Data that are split into groups.
     *
     * @param filter the key of the analysis that picks out one group, in its parts
     * @param lines by the group's value
     */
    record Groups(List<String> filter, Heading heading, SortedMap<String, LineGroups.Group> lines) {}

    /** What cross-validation needs of a finished Bayesian run. */
    interface StoredFit {
        /** Its name in messages. */
        String name();

        boolean wasFittedTo(DataIdentity data);

        /** At most so many evenly spaced draws of all the parameters. */
        double[][] draws(Parameters parameters, int most);
    }
}
