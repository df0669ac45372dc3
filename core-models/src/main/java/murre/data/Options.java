package murre.data;

import java.util.List;
import java.util.Optional;

/** A block of the analysis file, as a family reads its own settings from it. Asking for a key makes it a known one. */
public interface Options {
    /** The block under a key; empty if there is none. */
    Options block(String key);

    boolean has(String key);

    /** The single value under a key, which is from then on offered to a user who misspells it. */
    Optional<LocatedText> text(String key);

    /** True or false under a key, or {@code fallback}. */
    boolean flag(String key, boolean fallback);

    /** A whole number within limits. A fallback below them is not recorded among the settings. */
    int count(String key, int fallback, int least, int most);

    /** The word under a key, which must be one of {@code choices}; {@code fallback} if the key is absent. */
    String choice(String key, String fallback, List<String> choices);

    /** A list, or a single value as a list of one. */
    Optional<List<LocatedText>> list(String key);

    /** A list of distinct words; empty if there is none. */
    List<String> words(String key);

    /** A matrix as a list of rows, or a list of matrices; a single row counts as a matrix. None if the key is absent. */
    List<List<List<LocatedText>>> matrices(String key);

    /** An exception whose message starts with the key and its place. */
    InputException mistake(String key, String message);
}
