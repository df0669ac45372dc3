package murre.spatial;

import java.util.LinkedHashSet;
import java.util.Set;
import murre.fit.Job;
import murre.inference.Finding;
import murre.inference.optimise.Identification;
import murre.parameter.Parameters;
import murre.table.ReadingLog;

/** A spatial analysis with its files read. */
interface TrappingJob extends Job {
    /** The role of each column, and what is doubtful in how they were read. */
    ReadingLog log();

    /** Ties the formulas to the data, or throws {@link murre.data.InputException}. */
    Parameters parameters();

    /** What is known before any fit: doubtful data and aliased columns. */
    default Set<Finding> findings(Parameters parameters) {
        Set<Finding> findings = new LinkedHashSet<>(log().findings());
        findings.addAll(Identification.ofDesign(parameters));
        return findings;
    }
}
