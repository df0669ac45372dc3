package murre.integration;

import static murre.integration.Guillemots.BRIEF;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar on YARN. */
@ParameterizedClass
@MethodSource("murre.integration.ClusterIT#sparks")
@ExtendWith(Hdfs.Shared.class)
class YarnIT {
    private static Yarn yarn;

    @Parameter
    Standalone.Spark spark;

    @BeforeParameterizedClassInvocation
    static void start(Standalone.Spark spark, Hdfs hdfs) throws Exception {
        yarn = new Yarn(spark, hdfs);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        yarn.close();
    }

    private static void ends(Command submit, int code, FinalApplicationStatus status) throws Exception {
        try (submit) {
            submit.endsWithin(Command.PATIENCE);
            assertThat(yarn.lastApplication().getFinalApplicationStatus())
                    .as("%s%s", submit.output(), yarn.logs())
                    .isEqualTo(status);
            submit.exits(code);
        }
        assertThat(yarn.lastApplication().getAppAttempts()).hasSize(1);
    }

    /** It needs no Spark of its own accord, and its Parquet lies elsewhere for each executor. */
    @Test
    void fitsFilesThatWereSentWithIt(Hdfs hdfs, @TempDir Path folder) throws Exception {
        Path analysis = Files.writeString(
                Encounters.write(folder).resolve("sent.conf"),
                "method = ml, formulas.phi = \"~ frost\", data { path = birds.parquet, occasions = winters.csv }");
        Path winters = Files.writeString(folder.resolve("winters.csv"), "frost\n3\n1\n4\n1\n5\n9\n");
        Command.run(Command.ROOT.resolve("murre"), "fit", analysis, "--out", folder.resolve("local"));
        String files = analysis + "," + winters + "," + folder.resolve("birds.parquet");
        String out = spark + "/sent";
        ends(
                yarn.submit("cluster", "--files", files, Command.JAR, "fit", "sent.conf", "--out", "hdfs:///" + out),
                0,
                FinalApplicationStatus.SUCCEEDED);
        assertThat(hdfs.get(out).resolve("summary.csv")).hasSameBinaryContentAs(folder.resolve("local/summary.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cluster", "client"})
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void givesTheDrawsOfLocalMode(String mode, Hdfs hdfs) throws Exception {
        String out = spark + "/yarn-" + mode;
        ends(
                yarn.submit(mode, Command.JAR, BRIEF.fit(hdfs.url(Guillemots.ANALYSIS), hdfs.url(out))),
                0,
                FinalApplicationStatus.SUCCEEDED);
        BRIEF.assertSameResults(hdfs.get(out));
    }

    @Test
    @EnabledIfSystemProperty(named = Command.MATRIX, matches = "true")
    void aMistakeOrAnUnreliableFitFailsWithoutASecondAttempt(Hdfs hdfs) throws Exception {
        List<Object> fit = List.of(Command.JAR, "fit", hdfs.url(Guillemots.ANALYSIS), "--method", "mcmc");
        ends(yarn.submit("cluster", fit), 1, FinalApplicationStatus.FAILED);
        assertThat(yarn.logs()).contains("Give --out as a URL");
        assertThat(yarn.lastApplication().getDiagnostics()).contains("exit code 2");

        String out = spark + "/unreliable";
        ends(
                yarn.submit("cluster", fit, "--set", "mcmc.iterations=20", "--out", hdfs.url(out)),
                1,
                FinalApplicationStatus.FAILED);
        assertThat(hdfs.get(out).resolve("run.json")).content().contains("\"unreliable\"");
        assertThat(yarn.lastApplication().getDiagnostics()).contains("exit code 3");
    }
}
