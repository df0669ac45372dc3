package murre.table;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.Words;
import murre.settings.DataLocation;
import murre.text.TextFile;

/**
 * Finds the sheet of a workbook that holds one kind of table.
 *
 * @param contents such as "the captures"
 * @param key the key that would name the sheet
 * @param usualName a pattern for part of the sheet's name
 * @param header whether a sheet with these columns could be it
 */
public record SheetFinder(String contents, String key, String usualName, Predicate<List<String>> header) {

    /** The file, with a sheet named if it has several and the analysis names none. */
    public DataLocation find(DataLocation file, Consumer<String> notes) {
        Map<String, String> tops = tops(file);
        if (tops.size() < 2) {
            return file;
        }
        List<String> all = List.copyOf(tops.keySet());
        List<String> fitting = fitting(tops);
        Predicate<String> usual =
                Pattern.compile(usualName, Pattern.CASE_INSENSITIVE).asPredicate();
        List<String> named =
                (fitting.isEmpty() ? all : fitting).stream().filter(usual).toList();
        boolean first = fitting.contains(all.get(0)) || (fitting.isEmpty() && named.isEmpty());
        if (!first && fitting.size() != 1 && named.size() != 1) {
            throw file.path()
                    .mistake(file.fileName() + " has several sheets that may hold " + contents + ": "
                            + Words.list(fitting.isEmpty() ? named : fitting) + ". Name one under " + key + ".");
        }
        String sheet = first ? all.get(0) : fitting.size() == 1 ? fitting.get(0) : named.get(0);
        String reason = fitting.size() == 1 ? "by its columns" : first ? "as the first" : "by its name";
        notes.accept(file.fileName() + " has the sheets " + Words.list(all) + ". " + Words.quote(sheet)
                + " is taken for " + contents + ", " + reason + "."
                + (fitting.size() == 1 ? "" : " " + key + " names another."));
        return file.onSheet(sheet);
    }

    /** The same for the table of one session, where a workbook may have such a sheet for each, with the session in its name. */
    public DataLocation find(DataLocation file, String session, Consumer<String> notes) {
        List<String> fitting = fitting(tops(file));
        if (fitting.size() < 2) {
            return find(file, notes);
        }
        List<String> named = fitting.stream()
                .filter(Pattern.compile("(?iu)(?<![\\p{L}\\d])" + Pattern.quote(session) + "(?![\\p{L}\\d])")
                        .asPredicate())
                .toList();
        if (named.size() != 1) {
            throw file.path()
                    .mistake(file.fileName() + " has several sheets that may hold " + contents + " of session "
                            + Words.quote(session) + ": " + Words.list(fitting)
                            + ". Put the session in the name of just one.");
        }
        notes.accept(file.fileName() + ": " + Words.quote(named.get(0)) + " is taken for " + contents + " of session "
                + Words.quote(session) + ", by its name.");
        return file.onSheet(named.get(0));
    }

    private static Map<String, String> tops(DataLocation file) {
        return file.decoding().sheet().isEmpty()
                ? TextFile.sheets(file.fileName(), file.bytes(), Table.MOST_TITLE_LINES)
                : Map.of();
    }

    private List<String> fitting(Map<String, String> tops) {
        Fields fields = new Fields(',');
        return tops.entrySet().stream()
                .filter(sheet -> sheet.getValue().lines().anyMatch(line -> isHeader(fields, line)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean isHeader(Fields fields, String line) {
        try {
            return header.test(fields.split(line));
        } catch (InputException repeatedName) {
            return false;
        }
    }
}
