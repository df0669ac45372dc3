package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import murre.histories.read.DataSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line like an earlier one is not worked out again, which must change nothing. */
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
}
