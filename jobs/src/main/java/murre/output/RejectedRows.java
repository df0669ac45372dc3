package murre.output;

import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.source.Ledger;

/** {@code rejected.csv}: the rows that were set aside, with the reason for each. */
public final class RejectedRows {
    public static final String FILE = "rejected.csv";

    private RejectedRows() {}

    /** What writes the table, unless no row was rejected. */
    public static Optional<Consumer<Writer>> of(Ledger ledger) {
        List<Ledger.Rejection> rows = ledger.rejections();
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(Csv.table(
                        List.of("file", "line", "reason"),
                        out -> rows.forEach(row -> out.accept(Stream.of(row.file(), row.line(), row.reason())))));
    }
}
