package murre.inference;

import java.io.Serializable;
import java.util.List;

/** Something that the user should know about a result. A warning gives the number, its consequence and the remedy. */
public record Finding(Severity severity, String message) implements Serializable {
    /** How much a finding matters to the result. */
    public enum Severity {
        /** Worth knowing. */
        NOTE,
        /** The result stands, with a caveat. */
        WARNING,
        /** The result should not be trusted. */
        FAULT
    }

    public static Finding note(String message) {
        return new Finding(Severity.NOTE, message);
    }

    public static Finding warning(String message) {
        return new Finding(Severity.WARNING, message);
    }

    public static Finding fault(String message) {
        return new Finding(Severity.FAULT, message);
    }

    /** Whether no finding is a fault. */
    public static boolean reliable(List<Finding> findings) {
        return findings.stream().noneMatch(finding -> finding.severity == Severity.FAULT);
    }
}
