package murre.analysis;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.Stated;

/**
 * A table or a query in a database. The password is in no record of a run, and in no message.
 *
 * @param table its name, or a query in brackets
 */
public record Database(String url, String table, String user, String password) {
    private static final Pattern SECRET =
            Pattern.compile("(?i)((?:password|pwd)\\w*=)([^&;]*)|(//[^/:@]*:|thin:[^/]*/)([^@]*)(?=@)");
    private static final Pattern NAME = Pattern.compile("(?:\\w+|\"[^\"]+\")(?:\\.(?:\\w+|\"[^\"]+\")){0,2}");

    static boolean isUrl(String location) {
        return location.startsWith("jdbc:");
    }

    /** A URL without any password in it. */
    static String hidden(String url) {
        return SECRET.matcher(url).replaceAll("$1$3***");
    }

    static Optional<Database> read(Section data, Optional<Stated> path) {
        Optional<String> table = data.text("table").map(Stated::text);
        Optional<String> query =
                data.text("query").map(text -> "(" + text.text().replaceFirst("[;\\s]+$", "") + "\n) murre_query");
        String user = data.text("user").map(Stated::text).orElse("");
        String password = data.text("password").map(Stated::text).orElse("");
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
                        Stream.of(password),
                        SECRET.matcher(url).results().map(found -> found.group(found.group(2) != null ? 2 : 4)))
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
