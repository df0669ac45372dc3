package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same animals, saved in different ways, give the same table. */
class LayoutsTest {
    private static final String[] HISTORIES = {
        "1101", "1010", "0110", "1000", "1111", "0101", "1100", "0100", "0010", "0011"
    };

    @TempDir
    Path folder;

    private int runs;

    private interface Line {
        String of(String history, int count, String sex, String mass);
    }

    private static String file(String header, Line line) {
        StringBuilder text = new StringBuilder(header);
        for (int i = 0; i < 2 * HISTORIES.length; i++) {
            text.append(line.of(
                    HISTORIES[i % HISTORIES.length],
                    (i == 6 ? -1 : 1) * (2 + i * 7 % 5),
                    i < HISTORIES.length ? "F" : "Mâle",
                    10 + i % 3 + ".5"));
        }
        return text.toString();
    }

    private String fit(String name, byte[] bytes, String... flags) throws IOException {
        Path data = Files.write(folder.resolve(name), bytes);
        return Run.of(Stream.concat(
                                Stream.of(
                                        "fit",
                                        data,
                                        "--method",
                                        "ml",
                                        "--p",
                                        "~ sex",
                                        "--out",
                                        folder.resolve("run" + ++runs)),
                                Stream.of(flags))
                        .toArray())
                .expecting(0)
                .out();
    }

    private String fit(String name, String text, String... flags) throws IOException {
        return fit(name, text.getBytes(StandardCharsets.UTF_8), flags);
    }

    private final String plain =
            file("ch,freq,sex,mass\n", (ch, n, sex, mass) -> ch + "," + n + "," + sex + "," + mass + "\n");

    @Test
    void everyLayoutAgrees() throws IOException {
        String[] mass = {"--phi", "~ mass"};
        String expected = fit("plain.csv", plain, mass);
        assertThat(expected).contains("p.sex[Mâle]");
        List<String> tables = List.of(
                "\uFEFF" + plain.replace("\n", "\r\n"),
                plain.replace('\n', '\r'),
                plain.replace(',', '\t'),
                plain.replace(",", "   "),
                plain.replace(',', ';').replace('.', ','),
                "Dippers of the upper valley\n\n"
                        + plain.replace("ch,freq,sex", " CH , Freq,SEX").replace("\n", ",,\n,,,,,\n"),
                file(
                        "\"ch\" \"freq\" \"sex\" \"mass\"\n",
                        (ch, n, sex, x) -> "\"7\" \"" + ch + "\" " + n + " \"" + sex + "\" " + x + "\n"),
                file(
                        "sex,y.1,y.2,y.3,y.4,freq,mass,note\n",
                        (ch, n, sex, x) -> sex + "," + String.join(",", ch.split("")) + "," + n + "," + x + ",NA\n"),
                file(
                        "ch,freq,sex,mass1,mass2,mass3\n",
                        (ch, n, sex, x) -> ch + "," + n + "," + sex + "," + (ch.startsWith("0") ? "" : x) + "," + x
                                + "," + x + "\n"));
        for (String table : tables) {
            assertThat(fit("other.csv", table, mass)).as(table).isEqualTo(expected);
        }
        for (String charset : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
            assertThat(fit("other.csv", plain.getBytes(Charset.forName(charset)), mass))
                    .as(charset)
                    .isEqualTo(expected);
        }
        String mark = file(
                "/* a comment; over\ntwo lines */\n",
                (ch, n, sex, x) ->
                        ch + "\t" + (sex.equals("F") ? n + " 0" : "0\n" + n) + " /**/" + x + "; /* ring */\r\n");
        assertThat(fit("birds.inp", mark, "--phi", "~ mass", "--groups", "sex=F,Mâle", "--covariates", "mass"))
                .isEqualTo(expected);
    }

    @Test
    void aNegativeCountIsNotAddedToThePositiveOne() throws IOException {
        assertThat(fit("a.csv", plain + "1100,3,F,10.5\n1100,-3,F,10.5\n"))
                .isNotEqualTo(fit("a.csv", plain))
                .isNotEqualTo(fit("a.csv", plain + "1100,6,F,10.5\n"));
    }

    @Test
    void aYearWithoutASurveyIsALongerInterval() throws IOException {
        String expected = fit("a.csv", plain, "--set", "data.intervals=[1,2,1]");
        Line wide = (ch, n, sex, x) -> String.join(",", ch.split("")) + "," + n + "," + sex + "\n";
        assertThat(fit("a.csv", file("1990,1991,1993,1994,freq,sex\n", wide))).isEqualTo(expected);
        String gap = file(
                "1990,1991,1992,1993,1994,freq,sex\n",
                (ch, n, sex, x) -> wide.of(ch.substring(0, 2) + "0" + ch.substring(2), n, sex, x));
        assertThat(fit("a.csv", gap, "--set", "data.unsurveyed=[1992]")).isEqualTo(expected);
        assertThat(fit("a.csv", gap)).isNotEqualTo(expected);
    }

    @Test
    void aCovariateOfTheOccasionsEqualsTheSameCovariateOnEveryAnimal() throws IOException {
        Path occasions = Files.writeString(folder.resolve("years.csv"), "occasion,rain\n4,NA\n2,1\n3,8\n1,3\n");
        assertThat(fit("a.csv", plain, "--phi", "~ rain", "--set", "data.occasions=" + occasions))
                .isEqualTo(fit(
                        "a.csv",
                        plain.replace("mass\n", "mass,rain1,rain2,rain3\n").replace(".5\n", ".5,3,1,8\n"),
                        "--phi",
                        "~ rain"));
    }

    @Test
    void theFirstFactorOfAMarkFileVariesFastestAndSetsTheAgeAtMarking() throws IOException {
        String mark = file(
                "",
                (ch, n, sex, x) ->
                        ch + (sex.equals("F") ? " " + n + " 0 " + 2 * Math.abs(n) + " 0;" : " 0 " + n + " 0 1;"));
        String table = file(
                "ch,freq,sex,born\n",
                (ch, n, sex, x) -> ch + "," + n + "," + sex + ",0\n" + ch + ","
                        + (sex.equals("F") ? 2 * Math.abs(n) : 1) + "," + sex + ",1\n");
        assertThat(fit(
                        "a.inp",
                        mark,
                        "--groups",
                        "sex=F,Mâle",
                        "--groups",
                        "marked=young,adult",
                        "--phi",
                        "~ ageclass(0, 1)",
                        "--set",
                        "data.age-at-marking={marked {young = 0, adult = 1}}"))
                .isEqualTo(fit("a.csv", table, "--phi", "~ ageclass(0, 1)", "--set", "data.age-at-marking=born"));
    }

    @Test
    void likelySlipsDrawAWarning() throws IOException {
        String pairs = "ch\n100000\n110000\n101000\n100100\n101001\n001000\n001100\n001010\n000011\n";
        Map<String, String> slips = Map.of(
                pairs,
                "set model = recovery, live-dead or known-fate",
                plain.replace("freq", "count"),
                "rename it freq",
                plain + "1100,1,f,10\n",
                "\"f\" (slip.csv line 22) as \"F\"");
        for (Map.Entry<String, String> slip : slips.entrySet()) {
            Path data = Files.writeString(folder.resolve("slip.csv"), slip.getKey());
            assertThat(Run.of(
                                    "fit",
                                    data,
                                    "--method",
                                    "ml",
                                    "--p",
                                    slip.getKey().contains("sex") ? "~ sex" : "~ 1",
                                    "--out",
                                    folder.resolve("run" + ++runs))
                            .err())
                    .contains(slip.getValue());
        }
        assertThat(fit("a.csv", plain, "--phi", "~ Sex", "--groups", "sex=Mâle,F"))
                .contains("phi.Sex[F]");
    }

    @Test
    void usersTextStaysTextInOurFiles() throws IOException {
        fit("a.csv", plain.replace("Mâle", "\"=SUM(1,2)\""));
        assertThat(Files.readString(folder.resolve("run1/estimates.csv"))).contains(",\"'=SUM(1,2)\"\n");
    }
}
