package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.histories.read.DataSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads from a PostgreSQL server of its own. {@code MURRE_POSTGRES} names the folder that holds {@code initdb}. */
@EnabledIfEnvironmentVariable(named = "MURRE_POSTGRES", matches = ".+")
class DatabaseTest {
    private static final Flock FLOCK = new Flock(9, 200);
    private static final String PASSWORD = "kittiwake@razorbill;fulmar";
    private static final String[] SECRETS = {"kittiwake", "razorbill", "fulmar"};
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    @TempDir
    static Path server;

    private static String url = "";

    @TempDir
    Path folder;

    /** PostgreSQL refuses to run as root. */
    private static void postgres(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "nobody", "--") : List.of());
        command.add(Path.of(System.getenv("MURRE_POSTGRES"), program).toString());
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(server.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @BeforeAll
    static void start() throws IOException, InterruptedException, SQLException {
        Path secret = Files.writeString(server.resolve("password"), PASSWORD);
        for (Path path : ROOT ? List.of(server, secret) : List.<Path>of()) {
            Files.setOwner(
                    path, path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        postgres(
                "initdb",
                "-D",
                "data",
                "-U",
                "ringer",
                "-A",
                "scram-sha-256",
                "--pwfile=password",
                "-E",
                "UTF8",
                "--no-locale",
                "-N");
        postgres("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", "-F -h 127.0.0.1 -k '' -p " + port);
        url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
        try (Connection connection = DriverManager.getConnection(url, "ringer", PASSWORD);
                Statement statement = connection.createStatement()) {
            statement.execute("create table birds (ring text, date date, sex char(3), dead boolean, mass numeric)");
            statement.execute(FLOCK.events(1).stream()
                    .map(one -> "('" + one.ring(false) + "', '" + one.date() + "', '" + one.sex() + "', " + one.dead()
                            + ")")
                    .collect(Collectors.joining(", ", "insert into birds values ", "")));
            // If the last name were pasted into a query, that would give no rows.
            statement.execute(
                    "create table \"Odd birds\" as select *, 1 as \"mass\"\" from birds where false --\" from birds");
        }
    }

    @AfterAll
    static void stop() throws IOException, InterruptedException {
        if (Files.exists(server.resolve("data/postmaster.pid"))) {
            postgres("pg_ctl", "stop", "-w", "-D", "data", "-m", "immediate");
        }
    }

    private static String settings(boolean inUrl, String password, String more) {
        return Flock.SEASON + "model = live-dead, method = ml, data.user = ringer\ndata.path = \"" + url
                + (inUrl ? "?password=" : "\", data.password = \"") + password + "\"\n" + more;
    }

    private DataSet read(String more, Cluster cluster) {
        return Analyses.data(Flock.analysis(settings(false, PASSWORD, more), folder), cluster, note -> {});
    }

    private Run fit(String settings) throws IOException {
        Run run = Run.of("fit", Files.writeString(folder.resolve("a.conf"), settings), "--out", folder.resolve("run"));
        assertThat(run.out() + run.err()).doesNotContain(SECRETS);
        return run;
    }

    @Test
    void aTableAQueryAndATableWithOddNamesGiveTheTrueHistories() {
        try (Cluster cluster = Flock.cluster()) {
            cluster.session().conf().set("spark.sql.shuffle.partitions", 2);
            for (String source : List.of(
                    "data.table = public.birds",
                    "data.query = \"select ring, date::timestamp, sex, dead from birds order by sex; \"",
                    "data.table = \"\\\"Odd birds\\\"\"")) {
                DataSet data = read(source, cluster);
                assertThat(data.summary().fingerprint()).as(source).isEqualTo(FLOCK.truth("live-dead"));
                assertThat(data.ledger().read()).isEqualTo(FLOCK.events(1).size());
            }
        }
    }

    @Test
    void mistakesAreExplained() {
        try (Cluster cluster = Flock.cluster()) {
            assertThatThrownBy(() -> read("data.table = bird", cluster))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("\"bird\" does not exist");
            assertThatThrownBy(() -> read("data.table = \"birds where dead\"", cluster))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("use data.query");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePasswordIsInNoOutput(boolean inUrl) throws IOException {
        assertThat(fit(settings(inUrl, PASSWORD + "s", "data.table = birds"))
                        .expecting(2)
                        .err())
                .contains("authentication failed");
        fit(settings(inUrl, PASSWORD, "data.table = birds")).expecting(0);
        assertThat(folder.resolve("run/run.json")).content().contains(url);
        try (Stream<Path> files = Files.walk(folder.resolve("run"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file -> assertThat(file)
                            .content(StandardCharsets.ISO_8859_1)
                            .doesNotContain(SECRETS));
        }
    }

    @Test
    void aDatabaseThatIsDownIsNoMistakeOfTheUser() throws IOException {
        // The port is held, so that nothing else can listen on it, but takes no connection.
        try (Socket held = new Socket()) {
            held.bind(new InetSocketAddress("127.0.0.1", 0));
            String down = "jdbc:postgresql://127.0.0.1:" + held.getLocalPort() + "/ringing";
            assertThat(Run.of("check", down, "--set", "data.table=birds")
                            .expecting(1)
                            .err())
                    .contains("cannot be reached");
        }
    }
}
