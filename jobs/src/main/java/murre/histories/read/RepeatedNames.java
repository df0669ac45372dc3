package murre.histories.read;

import java.util.List;
import murre.data.Origin;
import murre.source.Lines;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.Condition;
import murre.table.Identity;
import murre.table.Spellings;
import murre.table.Table;

/** Notices a name that stands on two rows of a table in which each row is one animal or site. */
record RepeatedNames(Table table, int column, Condition keep, Origin origin, String remedy)
        implements Rows.Parser, Rows.Assembler<RepeatedNames.Name> {
    /** Past so many lines of a file, only a share of the names is checked. Repeats that could move an estimate still show. */
    private static final int ALL_UP_TO = 200_000;

    private static final int ONE_IN = 32;

    /** The name on one line, which goes with those that look like it. */
    record Name(String unit, String written, long line) implements ParsedRow.Part {
        @Override
        public List<String> fields() {
            return List.of(written);
        }
    }

    /** The warning, if there is one, as a tally. */
    Rows find(Lines lines) {
        return lines.parse(this).assembled((unit, fields, line) -> new Name(unit, fields.get(0), line), this);
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<String> values = table.values(text);
        if (values.isEmpty()
                || values.get(column).isEmpty()
                || !keep.unmet(values::get).isEmpty()) {
            return List.of();
        }
        String unit = Identity.likeness(Identity.key(values.get(column)));
        return Origin.number(line) > ALL_UP_TO && unit.hashCode() % ONE_IN != 0
                ? List.of()
                : List.of(new Name(unit, values.get(column), line));
    }

    @Override
    public List<ParsedRow> assemble(List<Name> names) {
        Name first = names.get(0);
        return names.stream()
                .skip(1)
                .filter(name -> Identity.alike(Identity.key(first.written), Identity.key(name.written)))
                .limit(1)
                .<ParsedRow>map(name -> Tally.warning(
                        "repeated",
                        table.names().get(column) + " has " + Spellings.at(first.written, origin, first.line)
                                + " and again " + Spellings.at(name.written, origin, name.line) + ". " + remedy,
                        name.line))
                .toList();
    }
}
