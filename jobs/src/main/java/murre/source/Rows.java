package murre.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.family.Family;

/** All that the lines of some files gave, on the driver or on the cluster. Equal rows count as one. */
public interface Rows {
    /** Turns a line into rows, among them one that says what became of it. A line that holds nothing gives none. */
    @FunctionalInterface
    interface Parser extends Serializable {
        List<ParsedRow> parse(String text, long line);
    }

    /** Turns the parts of one unit, in the order of their lines, into other rows. */
    @FunctionalInterface
    interface Assembler extends Serializable {
        List<ParsedRow> assemble(List<ParsedRow> parts);
    }

    /** The counts for the ledger. */
    List<ParsedRow> tallies();

    /** The first so many rows of a kind, by line. */
    List<ParsedRow> first(String kind, int most);

    /** What the parts give, unit by unit. */
    Rows assembled(Assembler assembler);

    /** The animals, with some more, as blocks of distinct rows with so many covariates. */
    Blocks<Units> blocks(List<ParsedRow> more, Family family, int width);

    /** A line's rows, with the tally that it was read, and of whether it was bad. */
    static List<ParsedRow> read(Parser parser, String text, long line) {
        List<ParsedRow> rows;
        try {
            rows = parser.parse(text, line);
        } catch (InputException e) {
            String cause = String.valueOf(e.getMessage());
            rows = List.of(
                    ParsedRow.bad(cause.startsWith("column ") ? ", " + cause : ": " + cause, line),
                    ParsedRow.tally(Ledger.REJECTED, line));
        }
        if (rows.isEmpty()) {
            return rows;
        }
        List<ParsedRow> counted = new ArrayList<>(rows.size() + 1);
        counted.addAll(rows);
        counted.add(ParsedRow.tally(Ledger.READ, line));
        return counted;
    }
}
