package murre.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import murre.data.Origin;
import murre.table.Identity;
import murre.table.Spellings;

/**
 * Assembles parts that came together because their names look alike. It joins the spellings that are surely one name, keeps the
 * others apart, and says so. No second pass is needed to find such pairs among millions of names.
 *
 * @param column what messages call the names
 */
public record NamedParts<P extends ParsedRow.Part>(
        String column, Naming<P> naming, Origin origin, Rows.Assembler<P> assembler) implements Rows.Assembler<P> {
    /** How the parts of one reader are named. */
    public interface Naming<P> extends Serializable {
        /** The name as the line has it. */
        String written(P part);

        /** Equal for the parts of one unit. */
        default String key(String written) {
            return Identity.key(written);
        }
    }

    @Override
    public List<ParsedRow> assemble(List<P> parts) {
        String name = naming.written(parts.get(0));
        boolean plain = !Identity.placeholder(name);
        for (int i = 1; plain && i < parts.size(); i++) {
            plain = naming.written(parts.get(i)).equals(name);
        }
        if (plain) {
            return assembler.assemble(parts);
        }
        Map<String, List<P>> units = new LinkedHashMap<>();
        parts.forEach(part -> units.computeIfAbsent(naming.key(naming.written(part)), key -> new ArrayList<>())
                .add(part));
        List<ParsedRow> rows = new ArrayList<>();
        P first = parts.get(0);
        units.forEach((key, own) -> {
            P start = own.get(0);
            if (Identity.placeholder(naming.written(start))) {
                rows.add(Tally.warning("placeholder", Spellings.placeholder(column, at(start)), start.line()));
            }
            if (!key.equals(naming.key(name)) && Identity.alike(naming.key(name), key)) {
                rows.add(Tally.warning(
                        "lookalikes", Spellings.lookalikes(column, at(first) + " and " + at(start), ""), start.line()));
            }
            own.stream()
                    .filter(part -> !naming.written(part).equals(naming.written(start)))
                    .limit(1)
                    .forEach(part -> rows.add(Tally.note(
                            "%s values of " + column
                                    + " are spelled in more than one way, as in letter case or blanks, and their rows were joined.",
                            part.line())));
            rows.addAll(assembler.assemble(own));
        });
        return rows;
    }

    private String at(P part) {
        return Spellings.at(naming.written(part), origin, part.line());
    }
}
