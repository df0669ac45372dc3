package murre.histories.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.histories.rows.RowMaker;

/**
 * One group's block of recoveries in a MARK file: a record for each year of marking, with the numbers found dead in that
 * year and each later one, and then a record of the numbers marked.
 */
final class RecoveryMatrix {
    private static final Pattern HEADING = Pattern.compile("(?i)recovery matrix(?: group ?= ?(\\d{1,4}))?");

    private final int group;
    private final long heading;
    private final List<List<String>> records = new ArrayList<>();
    private final List<Long> lines = new ArrayList<>();

    /** So many animals with one history. */
    record Entry(String code, double count, long line) {}

    private RecoveryMatrix(int group, long heading) {
        this.group = group;
        this.heading = heading;
    }

    /** A new block, if a record begins one. */
    static Optional<RecoveryMatrix> begin(List<String> record, long line) {
        Matcher heading = HEADING.matcher(record.get(0).equalsIgnoreCase("recovery") ? String.join(" ", record) : "");
        return heading.matches()
                ? Optional.of(
                        new RecoveryMatrix(heading.group(1) == null ? 0 : Integer.parseInt(heading.group(1)) - 1, line))
                : Optional.empty();
    }

    /** The number of its group, from 0. */
    int group() {
        return group;
    }

    long heading() {
        return heading;
    }

    List<Long> lines() {
        return lines;
    }

    void add(List<String> record, long line) {
        records.add(record);
        lines.add(line);
    }

    /** The histories. A mistake anywhere in a matrix stops the run, since no record of it means anything alone. */
    List<Entry> entries(Origin origin) {
        int cohorts = records.size() - 1;
        if (cohorts < 1
                || records.get(cohorts).size() != cohorts
                || records.get(0).size() < cohorts
                || records.get(0).size() > History.MOST_OCCASIONS) {
            throw new InputException(
                            "the matrix needs a record for each year of marking, and then one with the number marked in each of those years.")
                    .at(origin.at(heading));
        }
        int years = records.get(0).size();
        List<Entry> entries = new ArrayList<>();
        for (int first = 0; first < cohorts; first++) {
            LocatedText where = new LocatedText("", origin.at(lines.get(first)));
            if (records.get(first).size() != years - first) {
                throw where.mistake("the record has " + records.get(first).size() + " numbers, where the matrix needs "
                        + (years - first) + ".");
            }
            char[] code = "0".repeat(2 * years).toCharArray();
            code[2 * first] = '1';
            double left = count(records.get(cohorts).get(first), origin.at(lines.get(cohorts)));
            for (int t = first; t < years; t++) {
                double found = count(records.get(first).get(t - first), where.where());
                code[2 * t + 1] = '1';
                entries.add(new Entry(new String(code), found, lines.get(first)));
                code[2 * t + 1] = '0';
                left -= found;
            }
            if (left < 0) {
                throw where.mistake("more animals are found dead than were marked in that year.");
            }
            entries.add(new Entry(new String(code), left, lines.get(cohorts)));
        }
        return entries;
    }

    private static double count(String text, String where) {
        double count = new LocatedText(text, where).read(RowMaker::count);
        if (count < 0) {
            throw new InputException("a count in a recovery matrix cannot be negative.").at(where);
        }
        return count;
    }
}
