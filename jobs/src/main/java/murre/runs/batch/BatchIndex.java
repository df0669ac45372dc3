package murre.runs.batch;

import java.io.Serializable;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import murre.data.Words;
import murre.output.Csv;
import murre.output.TextTable;
import murre.runs.Changes;

/** What became of each fit of a batch. */
public record BatchIndex(List<Entry> entries) {
    private static final int MOVES_SHOWN = 5;

    /** From best to worst. */
    public enum Status {
        OK,
        UNRELIABLE,
        FAILED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One fit.
     *
     * @param action "fitted", "unchanged", or empty if it failed
     * @param folder that of its results, within the batch's
     * @param previous that of the run before it, if there is one
     * @param message the error, or the first warning
     */
    public record Entry(
            String analysis,
            String group,
            Status status,
            String action,
            String folder,
            String previous,
            Changes changes,
            String message)
            implements Serializable {
        String label() {
            return analysis + (group.isEmpty() ? "" : ", " + group);
        }
    }

    /** The worst status of any fit. */
    public Status status() {
        return entries.stream()
                .map(Entry::status)
                .max(Comparator.naturalOrder())
                .orElse(Status.OK);
    }

    void write(Writer out) {
        Csv csv = new Csv(out);
        csv.row(List.of("analysis", "group", "status", "action", "folder", "previous", "message"));
        entries.forEach(entry -> csv.row(List.of(
                entry.analysis,
                entry.group,
                entry.status.word(),
                entry.action,
                entry.folder,
                entry.previous,
                entry.message)));
    }

    /** The table for the screen, and the largest moves since the last run. */
    public String text() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("analysis", "group", "status", "action", "folder")));
        entries.forEach(entry ->
                rows.add(List.of(entry.analysis, entry.group, entry.status.word(), entry.action, entry.folder)));
        StringBuilder text = TextTable.align(rows, rows.get(0).size());
        entries.stream().filter(entry -> !entry.changes.largest().isEmpty()).forEach(entry -> {
            List<List<String>> moves =
                    new ArrayList<>(List.of(List.of("parameter", "setting", "previous", "now", "move in sds")));
            entry.changes.largest().stream()
                    .limit(MOVES_SHOWN)
                    .forEach(change -> moves.add(List.of(
                            change.parameter(),
                            change.setting(),
                            Words.rounded(change.previous(), 3),
                            Words.rounded(change.estimate(), 3),
                            String.format(Locale.ROOT, "%+.1f", change.inSds()))));
            text.append("\nThe largest moves for " + entry.label() + ". All are in " + entry.folder + "/" + Changes.FILE
                    + ".\n" + TextTable.align(moves, 2));
        });
        return text.toString();
    }
}
