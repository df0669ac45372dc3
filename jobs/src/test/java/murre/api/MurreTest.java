package murre.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import murre.diagnostics.Sample;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MurreTest {
    private static final String BIRDS = "src/test/resources/formats/1/birds.csv";

    @Test
    void fitsInTheCallersSessionAndLeavesItAsItWas(@TempDir Path folder) throws IOException {
        Configurator.setRootLevel(Level.OFF);
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
        try {
            Murre analysis = Murre.parse("formulas.phi = \"~ 0 + sex\"").set("target-ess", "400");
            Dataset<Row> table = spark.read().option("header", true).csv(BIRDS);
            List<String> lines = new ArrayList<>();
            Result fromTable = analysis.onProgress(lines::add).fit(table);
            Result fromFile = analysis.out(folder.toString()).fit(spark, BIRDS);

            assertThat(fromTable.reliable()).isTrue();
            assertThat(fromTable.draws("phi[F]")).hasSizeGreaterThan(400).isEqualTo(fromFile.draws("phi[F]"));
            assertThat(fromTable.estimate("p").value()).isCloseTo(Sample.mean(fromTable.draws("p")), within(1e-12));
            assertThat(lines).anyMatch(line -> line.contains("from the Dataset"));
            assertThat(folder.resolve("run.json")).exists();
            assertThatThrownBy(() -> fromFile.estimate("phi[f]"))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("phi[F]");
            assertThatThrownBy(() -> analysis.set("formulas.p", "~ mass").fit(table))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("no column \"mass\"");
            assertThat(JavaSparkContext.fromSparkContext(spark.sparkContext()).getPersistentRDDs())
                    .isEmpty();
            assertThat(table.count()).isPositive();

            // Only the session's own settings say where this file system lies.
            spark.conf()
                    .set(
                            "fs.viewfs.mounttable.scheme.link./home",
                            folder.toUri().toString());
            Files.copy(Path.of(BIRDS), folder.resolve("birds.csv"));
            Files.writeString(folder.resolve("a.conf"), "data.path = birds.csv, method = ml");
            Murre.read("viewfs://scheme/home/a.conf")
                    .out("viewfs://scheme/home/run")
                    .fit(spark);
            assertThat(folder.resolve("run/run.json")).exists();
        } finally {
            spark.stop();
        }
    }
}
