package murre.settings;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.LocatedText;

/**
 * A table or a query in a database. The password is in no record of a run, and in no message.
 *
 * @param table its name, or a query in brackets
 */
public record Database(String url, String table, String user, String password) {
    /** Each alternative captures a password: among parameters after ?, among others, before a host, and as Oracle writes it. */
    private static final Pattern SECRET = Pattern.compile(
            "(?i)(?<=[?&])\\w*(?:password|pwd)\\w*=([^&]*)|(?:password|pwd)\\w*=(\\{(?:[^}]|}})*+}|[^;]*)"
                    + "|//[^/:@]*:([^/?;]*)(?=@)|thin:[^/@]*/(.*)(?=@)");

    private static final Pattern NAME = Pattern.compile("(?:\\w+|\"[^\"]+\")(?:\\.(?:\\w+|\"[^\"]+\")){0,2}");

    public static boolean isUrl(String location) {
        return location.startsWith("jdbc:");
    }

    /** A URL without any password in it. */
    public static String hidden(String url) {
        return SECRET.matcher(url)
                .replaceAll(found -> Matcher.quoteReplacement(
                        url.substring(found.start(), found.end() - secret(found).length()) + "***"));
    }

    private static String secret(MatchResult found) {
        return IntStream.rangeClosed(1, found.groupCount())
                .mapToObj(found::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    public static Optional<Database> read(Section data, Optional<LocatedText> path) {
        Optional<String> table = data.text("table").map(LocatedText::text);
        Optional<String> query =
                data.text("query").map(text -> "(" + text.text().replaceFirst("[;\\s]+$", "") + "\n) murre_query");
        String user = data.text("user").map(LocatedText::text).orElse("");
        String password = data.text("password").map(LocatedText::text).orElse("");
        data.resolved().remove("password");
        if (path.filter(location -> isUrl(location.text())).isEmpty()) {
            Stream.of("table", "query", "user", "password")
                    .filter(data::has)
                    .findFirst()
                    .ifPresent(key -> {
                        throw data.mistake(key, "applies only to a data.path that starts with jdbc:.");
                    });
            return Optional.empty();
        }
        if (table.isPresent() == query.isPresent()) {
            throw data.mistake("path", "is a database, so it needs data.table or data.query, and not both.");
        }
        if (table.filter(NAME.asMatchPredicate().negate()).isPresent()) {
            throw data.mistake("table", "should be the name of a table. For anything else, use data.query.");
        }
        return Optional.of(
                new Database(path.orElseThrow().text(), table.or(() -> query).orElseThrow(), user, password));
    }

    /** A message without the password, wherever that was given. */
    public String hide(String message) {
        String safe = message.replace(url, hidden(url));
        for (String secret : Stream.concat(
                        Stream.of(password), SECRET.matcher(url).results().map(Database::secret))
                .toList()) {
            safe = secret.isEmpty() ? safe : safe.replace(secret, "***");
        }
        return safe;
    }

    @Override
    public String toString() {
        return hidden(url);
    }
}
