package murre.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;

/** All that the lines of some files gave, on the driver or on the cluster. Equal rows are added up. */
public interface Rows {
    /** Turns a line into rows, among them a {@link Tally} of what became of it. A line that holds nothing gives none. */
    @FunctionalInterface
    interface Parser extends Serializable {
        List<ParsedRow> parse(String text, long line);
    }

    /** Turns the parts of one unit, in the order of their lines, into other rows. */
    @FunctionalInterface
    interface Assembler<P> extends Serializable {
        List<ParsedRow> assemble(List<P> parts);
    }

    /** Makes a part again from its {@linkplain ParsedRow.Part#fields fields}. */
    @FunctionalInterface
    interface PartReader<P> extends Serializable {
        P read(String unit, List<String> fields, long line);
    }

    List<Tally> tallies();

    /** The first so many bad lines: those at fault, or the others. */
    List<ParsedRow.BadLine> badLines(boolean atFault, int most);

    /** What the parts give, unit by unit. All must be of the reader's type. */
    <P extends ParsedRow.Part> Rows assembled(PartReader<P> reader, Assembler<P> assembler);

    /** The units, with some more, as blocks of distinct rows with so many covariates. */
    Blocks<Units> blocks(List<UnitRow> more, int covariates);

    /** A line's rows with the tally that it was read. If the parser refuses the line, they say so. */
    static List<ParsedRow> read(Parser parser, String text, long line) {
        List<ParsedRow> rows = new ArrayList<>(4);
        try {
            rows.addAll(parser.parse(text, line));
        } catch (InputException e) {
            rows.add(new ParsedRow.BadLine(String.valueOf(e.getMessage()), true, line));
            rows.add(Tally.rejected(line));
        }
        if (!rows.isEmpty()) {
            rows.add(Tally.read(line));
        }
        return rows;
    }
}
