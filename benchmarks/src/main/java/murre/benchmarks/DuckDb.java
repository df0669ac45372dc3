package murre.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Has DuckDB make the distinct rows of what {@link Encounters} wrote. It needs only DuckDB's driver, so it runs without the other benchmarks. */
public final class DuckDb {
    private static final String DISTINCT = """
            SELECT count(*), sum(birds) FROM (
              SELECT history, sex, count(*) AS birds FROM (
                SELECT bit_or(1 << (year(date) - 2010)) AS history, arg_min(sex, date) AS sex FROM %s GROUP BY ring)
              GROUP BY history, sex)
            """;

    private DuckDb() {}

    /** Takes a pattern of CSV or Parquet files, and prints the numbers of distinct rows and of birds. Given a second path, it copies them there as Parquet. */
    public static void main(String[] paths) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            if (paths.length > 1) {
                statement.execute("COPY (FROM " + quoted(paths[0]) + ") TO " + quoted(paths[1]) + " (FORMAT parquet)");
                return;
            }
            try (ResultSet counts = statement.executeQuery(DISTINCT.formatted(quoted(paths[0])))) {
                counts.next();
                System.out.println(counts.getLong(1) + " distinct rows of " + counts.getLong(2) + " birds");
            }
        }
    }

    private static String quoted(String path) {
        return "'" + path.replace("'", "''") + "'";
    }
}
