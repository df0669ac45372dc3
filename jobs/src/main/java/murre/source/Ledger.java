package murre.source;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import murre.data.Words;

/**
 * What became of every row: read = used + filtered + rejected. A row is a line that holds data, or a record of a MARK file.
 *
 * @param filtered by reason
 * @param rejections the rejected rows, by line
 */
public record Ledger(long read, long used, Map<String, Long> filtered, List<Rejection> rejections) {

    /** One row that was set aside. */
    public record Rejection(String file, long line, String reason) {}

    public long totalFiltered() {
        return filtered.values().stream().mapToLong(Long::longValue).sum();
    }

    public String sentence() {
        return Words.count(read) + " rows read = " + Words.count(used) + " used + "
                + Words.count(totalFiltered()) + " filtered + " + Words.count(rejections.size()) + " rejected."
                + reasons();
    }

    /** The reasons for filtering, as a sentence with a blank before it; or nothing. */
    String reasons() {
        return filtered.isEmpty()
                ? ""
                : filtered.entrySet().stream()
                        .map(reason -> Words.count(reason.getValue()) + " " + reason.getKey())
                        .collect(Collectors.joining("; ", " Filtered: ", "."));
    }
}
