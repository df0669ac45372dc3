package murre.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.data.Origin;
import murre.table.Identity;
import murre.table.Spellings;

/**
 * Assembles parts that came together because their names look alike. It joins the spellings that are surely one name, keeps the
 * others apart, and says so. No second pass is needed to find such pairs among millions of names.
 *
 * @param column what messages call the names
 */
public record NamedParts<P extends NamedParts.Named>(
        String column, Naming naming, Origin origin, Rows.Assembler<P> assembler) implements Rows.Assembler<P> {
    /** A part, as an assembler gets it. */
    public interface Named {
        /** The name as the line has it. */
        String name();

        long line();
    }

    /** How the names of one reader are told apart. */
    @FunctionalInterface
    public interface Naming extends Serializable {
        /** Equal for the parts of one unit. */
        String key(String name);
    }

    @Override
    public boolean ignores(String name) {
        return assembler.ignores(name) && !Identity.placeholder(name);
    }

    @Override
    public Optional<Rows.Contribution> contribution(P part) {
        return assembler.contribution(part);
    }

    @Override
    public List<ParsedRow> assemble(List<P> parts) {
        String name = parts.get(0).name();
        boolean plain = !Identity.placeholder(name);
        for (int i = 1; plain && i < parts.size(); i++) {
            plain = parts.get(i).name().equals(name);
        }
        if (plain) {
            return assembler.assemble(parts);
        }
        Map<String, List<P>> units = new LinkedHashMap<>();
        parts.forEach(part -> units.computeIfAbsent(naming.key(part.name()), key -> new ArrayList<>())
                .add(part));
        List<ParsedRow> rows = new ArrayList<>();
        P first = parts.get(0);
        units.forEach((key, own) -> {
            P start = own.get(0);
            if (Identity.placeholder(start.name())) {
                rows.add(Tally.warning("placeholder", Spellings.placeholder(column, at(start)), start.line()));
            }
            if (!key.equals(naming.key(name)) && Identity.alike(naming.key(name), key)) {
                rows.add(Tally.warning(
                        "lookalikes", Spellings.lookalikes(column, at(first) + " and " + at(start), ""), start.line()));
            }
            own.stream()
                    .filter(part -> !part.name().equals(start.name()))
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
        return Spellings.at(part.name(), origin, part.line());
    }
}
