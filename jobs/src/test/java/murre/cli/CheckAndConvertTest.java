package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckAndConvertTest {
    private static final String BIRDS = "ch,freq,sex,mass\n1101,3,f,10.5\n1000,5,m,NA\n0110,-2,f,12\n0011,1,m,9\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> lines(Run run) {
        return run.expecting(0)
                .out()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    private static List<String> findings(Run run) {
        return lines(run).stream()
                .dropWhile(line -> !line.matches("(Animals|Sites) .*"))
                .takeWhile(line -> !line.startsWith("Goodness of fit"))
                .filter(line -> !line.matches("(File|(birds|out)\\.\\w+) .*"))
                .toList();
    }

    @Test
    void checkShowsCovariatesAndTheMArray() throws IOException {
        assertThat(lines(Run.of("check", file("birds.csv", BIRDS))))
                .contains(
                        "Encoding UTF-8",
                        "Animals 11",
                        "Distinct histories 4",
                        "sex text 0 f, m",
                        "mass number 5 9 to 12")
                .containsSequence("Occasion Released 2 3 4 Never", "1 8 3 0 0 5", "2 5 2 3 0", "3 1 1 0");
    }

    @Test
    void checkShowsRecoveries() throws IOException {
        assertThat(lines(Run.of(
                        "check",
                        file("dead.csv", "ch,freq\n1100,2\n1001,1\n1000,7\n0011,3\n0010,4\n"),
                        "--set",
                        "model=recovery")))
                .endsWith("1 10 2 1 7", "2 7 3 4");
    }

    @Test
    void checkFindsAMistakenFormula() throws IOException {
        assertThat(Run.of("check", file("birds.csv", BIRDS), "--set", "formulas.phi=~ sexx")
                        .expecting(2)
                        .err())
                .contains("sexx");
    }

    @Test
    void checkSaysWhenItGuessesTheModel() throws IOException {
        Run run = Run.of("check", file("sites.csv", "y.1,y.2,y.3\n0,0,0\n0,NA,0\n1,NA,0\n0,1,1\n"));
        assertThat(lines(run)).contains("Model occupancy", "2 2 1");
        assertThat(run.err()).contains("not valid for cjs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "parquet", "inp"})
    void convertedFilesReadBackTheSame(String ending) throws IOException {
        Path birds = file("birds.csv", BIRDS);
        Path out = folder.resolve("out." + ending);
        Run.of("convert", birds, "--out", out, "--groups", "sex=f,m", "--covariates", "mass")
                .expecting(0);
        assertThat(findings(Run.of("check", out, "--groups", "sex=f,m", "--covariates", "mass")))
                .isEqualTo(findings(Run.of("check", birds)));
        assertThat(Run.of("convert", birds, "--out", out).expecting(2).err()).contains("never overwritten");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void countsAboveNineSurviveConversion() throws IOException {
        Path out = folder.resolve("out.csv");
        Run.of("convert", file("counts.csv", "y.1,y.2\n14,NA\n"), "--out", out, "--set", "model=n-mixture")
                .expecting(0);
        assertThat(out).hasContent("y.1,y.2,freq\n14,NA,1\n");
    }

    @Test
    void encountersBecomeHistoriesWithTextKeptAsTextAndBadRowsListed() throws IOException {
        Path out = folder.resolve("out.csv");
        Path encounters = file("met.csv", "ring,date\n=A1,2001-05-01\nB2,2002-05-03\n=A1,2003-06-01\nC3,soon\n");
        Run.of("convert", encounters, "--out", out, "--set", "data.bad-rows=reject")
                .expecting(0);
        assertThat(out).content().startsWith("2001,2002,2003,freq,ring").contains("1,0,1,1,'=A1", "0,1,0,1,B2");
        assertThat(folder.resolve("out.rejected.csv")).content().contains("met.csv,5,");
        assertThat(lines(Run.of("check", out))).contains("Animals 2", "Occasions 3, from 2001 to 2003");
    }
}
