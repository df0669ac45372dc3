package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String GOOD = "ch,sex,mass\n1101,F,10\n1010,M,11\n0110,F,12\n1000,M,13\n";

    @TempDir
    Path folder;

    private void assertRefused(String data, String analysis, String message, String... flags) throws IOException {
        Files.writeString(folder.resolve("birds.csv"), data);
        Files.writeString(folder.resolve("a.conf"), "data.path = birds.csv\n" + analysis);
        Run run = Run.of(Stream.concat(
                                Stream.of("fit", folder.resolve("a.conf"), "--out", folder.resolve("run")),
                                Stream.of(flags))
                        .toArray())
                .expecting(2);
        assertThat(run.err()).contains(message).containsOnlyOnce("Error: ").doesNotContain("\tat ", "Starting Spark");
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ch/1101/110           | birds.csv line 3, column ch: "110" has 3 occasions, but earlier rows have 4
        ch/1101//0000         | birds.csv line 4, column ch: "0000" has no capture
        ch/1101/1x01          | birds.csv line 3, column ch: "1x01" has "x" at position 2
        ch/1101/1.01E+10      | birds.csv line 3, column ch: "1.01E+10" is a history that a spreadsheet
        ch,freq/1101,2/1100,x | birds.csv line 3, column freq: the count "x" is not a number
        ch,freq/1101,2/1100   | birds.csv line 3: the row has 1 field, but the header has 2
        ch,freq/1101,0        | birds.csv has no animals
        ch,ch/1101,1101       | birds.csv line 1: two columns are named "ch"
        y1,y2,y3/1,0,1/1,2,0  | birds.csv line 3: the column y2 has "2"
        y1,y2,y3/1,0,1/1,,0   | birds.csv line 3: the column y2 is empty
        y1,y2,y.2/1,0,1       | are the same occasion
        a1,a2,b1,b2/1,0,1,1   | data.history
        1101,2/1100,1         | birds.csv line 1: "1101,2" is not a header
        ch                    | birds.csv has a header but no rows
        ch/0001               | nothing can be estimated
        /                     | birds.csv is empty
        1101 1 0;             | birds.csv line 1: the record has 2 numbers
        1101 1;/1100 1/1000 2;| birds.csv line 2: the record has 3 numbers after its history, but earlier ones have 1
        1101 1;/1100 1        | birds.csv line 2: the record that starts here does not end
        """)
    void badData(String data, String message) throws IOException {
        assertRefused(data.replace('/', '\n'), "", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        subsample { fracton = 0.2 }      | a.conf line 2: unknown key "subsample.fracton". Did you mean "fraction"?
        subsample.fraction = 1.5         | a.conf line 2: subsample.fraction is "1.5", but should be above 0 and at most 1
        subsample.fraction = 0           | a.conf line 2: subsample.fraction is "0"
        subsample.count = 2.5            | should be a whole number
        method = subsample, subsample.strata = [frist] | a.conf line 2: subsample.strata names "frist"
        method = mle                     | a.conf line 2: method cannot be "mle". Did you mean "ml"?
        formulas.phi = "~ sx"            | a.conf line 2: birds.csv has no column "sx". Did you mean "sex"?
        formulas.Phi = "~ 1"             | Did you mean "phi"?
        priors { "phi.intercpt" = flat } | a.conf line 2: the model has no parameter "phi.intercpt". Did you mean "phi.intercept"?
        priors { p.intercept = flat, p = flat } | a.conf line 2: put the key in quotes, as "p.intercept"
        priors { p = flat }, priors.p = flat    | "p" is already in priors
        priors { p = uniform(0, 1) }     | a.conf line 2: this is not valid HOCON
        include url("file:/nothing")     | cannot include
        data.intervals = [1, 1]          | needs 3 for 4 occasions
        data.unsurveyed = [2]            | birds.csv line 2, column ch: "1101" has a capture at occasion 2
        data.groups.sex = [F, X], formulas.p = "~ sex" | birds.csv line 3, column sex: "M" is not among the declared levels
        data.path = gone.csv             | gone.csv does not exist
        fixed.p = 2                      | is not a value that p can take
        """)
    void badAnalysis(String analysis, String message) throws IOException {
        assertRefused(GOOD, analysis, message);
    }

    @Test
    void badCovariatesAndFlags() throws IOException {
        assertRefused(
                GOOD + "1100,F,1O\n", "", "birds.csv line 6, column mass: \"1O\" is not a number", "--phi", "~ mass");
        assertRefused(GOOD + "1100,F,NA\n", "", "birds.csv line 6: mass is missing", "--phi", "~ mass");
        assertRefused(
                "ch,freq\n110,2.5\n", "", "birds.csv line 2: the count is not a whole number", "--method", "subsample");
        assertRefused("ch,age\n110,1\n", "", "both built in and a column", "--phi", "~ age");
        assertRefused("ch\n" + "1".repeat(501), "", "from 2 to 500");
        assertRefused(GOOD, "", "--set: unknown key \"sed\"", "--set", "sed=2");
        assertRefused(GOOD, "", "Unknown option", "--metod", "ml");
    }

    @Test
    void aFolderIsRewrittenOnlyByTheSameRun() throws IOException {
        Path data = Files.writeString(folder.resolve("birds.csv"), GOOD);
        Path out = folder.resolve("run");
        Run.of("fit", data, "--method", "ml", "--out", out).expecting(0);
        Run.of("fit", data, "--method", "ml", "--out", out).expecting(0);
        String record = Files.readString(out.resolve("run.json"));
        assertThat(Run.of("fit", data, "--method", "map", "--out", out)
                        .expecting(2)
                        .err())
                .contains("never overwritten");
        Run.of("fit", data, "--method", "ml", "--out", folder).expecting(2);
        Run.of("fit", data, "--method", "ml", "--out", data).expecting(2);
        Files.writeString(data, GOOD + "1111,F,10\n");
        Run.of("fit", data, "--method", "ml", "--out", out).expecting(2);
        assertThat(out.resolve("run.json")).hasContent(record);
    }

    @Test
    void anyBytesGiveAResultOrACleanError() throws IOException {
        Random random = new Random(1);
        String[] samples = {
            GOOD,
            "/* two */ 1101 1;\n1010 -2; 0110 3;\n",
            "id;1990;1991;1993\na;1;0;1\nb;1;1;0\n",
            "formulas { p = \"~ sex\" }\npriors { \"p.sex\" = \"normal(0, 1)\" }\n"
        };
        Path good = Files.writeString(folder.resolve("good.csv"), GOOD);
        for (int i = 0; i < 600; i++) {
            byte[] bytes = samples[i % 4].getBytes(StandardCharsets.UTF_8);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] = random.nextBoolean()
                        ? (byte) random.nextInt()
                        : (byte) "01.,;\"\n /*-{}[=$".charAt(random.nextInt(16));
            }
            Path file =
                    Files.write(folder.resolve(i % 4 == 3 ? "a.conf" : i % 4 == 1 ? "birds.inp" : "birds.csv"), bytes);
            Run run = Run.of(
                    "fit",
                    file,
                    "--data",
                    i % 4 == 3 ? good : file,
                    "--method",
                    "ml",
                    "--out",
                    folder.resolve("run" + i));
            assertThat(run.code())
                    .as("%s gave %s", new String(bytes, StandardCharsets.ISO_8859_1), run.err())
                    .isIn(0, 2, 3);
        }
    }
}
