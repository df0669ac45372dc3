package murre.family;

import java.util.List;
import murre.data.InputException;

/** A history that files hold as a few numbers, and not as a character for each occasion. */
public interface HistoryFields {
    /** The names of their columns, in the order of a MARK file. */
    List<String> names();

    /** What opens each group in a MARK file, in lower case. */
    String heading();

    /** The fewest occasions of a study that has such a record, or throws {@link InputException}. */
    int occasions(List<String> fields);

    /** The code of a record in a study with enough occasions. */
    String code(List<String> fields, int occasions);

    /** The inverse of {@link #code}. */
    List<String> fields(String code);
}
