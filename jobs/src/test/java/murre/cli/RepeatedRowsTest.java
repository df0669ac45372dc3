package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.histories.read.DataSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line or a bird like an earlier one is not worked out again, which must change nothing. */
class RepeatedRowsTest {
    private static String any(Random random, String... choices) {
        return choices[random.nextInt(3) > 0 ? 0 : random.nextInt(choices.length)];
    }

    /** Doubtful rows among sound ones. {@code pad} follows each date. */
    private static String table(String pad) {
        Random random = new Random(3);
        return Project.table("remark,ring,date,sex,species,site", 3000, i -> {
            int bird = 1 + random.nextInt(2000);
            return String.join(
                    ",",
                    any(random, "", "\"a,b\"", "DEAD", "\u2003dead ", "deadly", "\"x\"\"y\"", "a,b"),
                    any(random, "K" + bird, "k " + bird, "\"K" + bird + "\"", "K0" + bird, "NA", "?", "1.1E+9", "99"),
                    (2001 + random.nextInt(4)) + any(random, "-06-01", "-01-15", "", "-02-30") + pad,
                    any(random, bird % 2 == 0 ? "F" : "M", "", "U"),
                    any(random, "auk", "auk", "auk", "", "gull"),
                    any(random, "A", "B"));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formulas.phi = \"~ sex\"",
                "data { keep.site = A, missing = [99, U], season { from = \"1 May\", to = \"1 Aug\" } }",
                "data { dead.remark = deadly, keep-ringed.sex = F }, model = live-dead",
                "formulas.p = \"~ sex\", data { fill-from-later = sex, keep.species = auk }"
            })
    void theResultIsThatOfParsingEveryLine(String settings) {
        // A tab in a line of commas is a blank that only the parser takes.
        List<DataSet> both = Stream.of("", "\t")
                .map(pad -> DataSet.of(
                        "a.csv", table(pad), Flock.analysis(settings + ", data.bad-rows = reject", Path.of(""))))
                .toList();
        assertThat(both.get(0).ledger().used()).isGreaterThan(300);
        assertThat(both.get(0).ledger()).isEqualTo(both.get(1).ledger());
        assertThat(both.get(0).summary().fingerprint())
                .isEqualTo(both.get(1).summary().fingerprint());
        assertThat(both.get(0).log().findings()).isEqualTo(both.get(1).log().findings());
    }

    /** Birds of few kinds, in no order. Their days may be equal, inexact, out of season or after their deaths. {@code mark} ends each ring. */
    private static String birds(String mark) {
        Random random = new Random(5);
        List<String> rows = new ArrayList<>();
        for (int bird = 1; bird <= 6000; bird++) {
            for (int row = 0, count = 1 + random.nextInt(3); row < count; row++) {
                String day = "," + (5 + random.nextInt(2)) + "," + (10 + random.nextInt(3));
                rows.add(String.join(
                        ",",
                        "K" + bird + mark,
                        (2001 + random.nextInt(2) + row) + any(random, day, day, ",1,15", ",6,", ",,", ",6,20"),
                        random.nextInt(8) > 0 ? "alive" : "dead",
                        random.nextInt(8) > 0 == (row == 0) ? "new" : "old",
                        any(random, "F", "F", "F", "M", ""),
                        any(random, "auk", "auk", "auk", "auk", "auk", "gull"),
                        any(random, "", "2005-06-01", "2006-06-01")));
            }
        }
        Collections.shuffle(rows, random);
        return "ring,year,month,day,status,type,sex,species,last\n" + String.join("\n", rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "formulas.phi = \"~ sex\", data.fill-from-later = sex",
                "model = live-dead, data { ringing.type = new, season { from = \"1 May\", to = \"11 Jun\" } }",
                "model = recovery, data { years = [2002, 2004], keep.species = auk, keep-ringed.sex = F }",
                "model = live-dead, data { recovery-date = last, years = [2002, 2005] }",
                "model = closed, data { years = [2002, 2002], keep.sex = F }",
                "model = closed, data.periods = [\"2001-05-01 to 2001-05-11\", \"2002-05-01 to 2002-06-10\", \"2003-01-01 to 2003-06-30\"]",
                "model = known-fate, data.periods { from = 2001-05-11, to = 2003-12-31, days = 365 }"
            })
    void theResultIsThatOfAssemblingEveryBird(String settings, @TempDir Path folder) throws IOException {
        // A ring with a question mark draws a warning, so its bird is always assembled.
        assertThat(outcome("!", settings, folder)).isEqualTo(outcome("?", settings, folder));
    }

    /** All that reading the birds tells and gives, but for that warning. */
    private static List<String> outcome(String mark, String settings, Path folder) throws IOException {
        Files.writeString(folder.resolve("a.csv"), birds(mark));
        List<String> told = new ArrayList<>();
        DataSet data = Analyses.data(
                Flock.analysis(settings + ", data { path = a.csv, bad-rows = reject }", folder),
                Cluster.none(),
                told::add);
        assertThat(data.ledger().used()).isGreaterThan(300);
        data.log().findings().forEach(finding -> told.add(finding.toString()));
        told.removeIf(line -> line.contains("?"));
        told.add(data.ledger().toString().replace(mark, ""));
        told.add(data.summary().fingerprint());
        told.addAll(data.blocks().each(units -> Arrays.toString(units.lines())));
        return told;
    }
}
