package murre.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import murre.data.Words;
import murre.inference.Finding;

/** What the readers of one analysis tell the user: notes as they go, warnings for the result, and the role of each column. */
public final class ReadingLog implements Consumer<String> {
    private static final String UNUSED = "not used";
    private final Consumer<String> notes;
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> roles = new LinkedHashMap<>();

    public ReadingLog(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Says at once how something was read. */
    @Override
    public void accept(String note) {
        notes.accept(note);
    }

    /** Keeps a finding for the result. */
    public void add(Finding finding) {
        findings.add(finding);
    }

    public void warn(String message) {
        add(Finding.warning(message));
    }

    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    /** Lists a file's columns. Those that are new have no role yet. */
    public void columns(String file, List<String> names) {
        Map<String, String> own = roles.computeIfAbsent(file, unseen -> new LinkedHashMap<>());
        names.stream().filter(name -> !name.isEmpty()).forEach(name -> own.putIfAbsent(name, UNUSED));
    }

    /** Gives a role to those columns at some positions that have none. A negative position is no column. */
    public void role(String file, String role, List<String> names, int... positions) {
        Map<String, String> own = roles.get(file);
        for (int position : positions) {
            if (own != null && position >= 0) {
                own.replace(names.get(position), UNUSED, role);
            }
        }
    }

    /** A file's columns that have no role. */
    public List<String> unused(String file) {
        return withRole(file, UNUSED);
    }

    public List<String> withRole(String file, String role) {
        return byRole(file).getOrDefault(role, List.of());
    }

    private Map<String, List<String>> byRole(String file) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        roles.getOrDefault(file, Map.of())
                .forEach((name, role) -> columns.computeIfAbsent(role, unseen -> new ArrayList<>())
                        .add(name));
        return columns;
    }

    /** Says which of a file's columns have no role, if any. */
    public void noteUnused(String file) {
        if (!unused(file).isEmpty()) {
            accept(file + ": Not used: " + Words.list(unused(file)) + ".");
        }
    }

    /** A header, and a row for each file and role with its columns; or nothing if no file has columns. */
    public List<List<String>> roles() {
        List<List<String>> rows = new ArrayList<>();
        roles.keySet()
                .forEach(file ->
                        byRole(file).forEach((role, names) -> rows.add(List.of(file, role, String.join(", ", names)))));
        if (!rows.isEmpty()) {
            rows.add(0, List.of("File", "Role", "Columns"));
        }
        return rows;
    }

    /** Warns of unused columns that a formula seems to mean, where it gets a built-in variable of that name. */
    public void warnOfShadowed(Collection<String> builtInAndUsed) {
        for (String name : builtInAndUsed) {
            for (String file : roles.keySet()) {
                List<String> columns = unused(file).stream()
                        .filter(column -> column.matches("(?i)" + Pattern.quote(name) + "([._]?\\d+)?"))
                        .toList();
                if (!columns.isEmpty()) {
                    warn("In a formula, " + name + " is the built-in variable, and not " + Words.list(columns) + " of "
                            + file + ". To use the file's own, rename it there and in the formula.");
                }
            }
        }
    }
}
