package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.data.History;
import murre.data.InputException;
import murre.histories.read.DataSet;
import murre.source.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A row for each encounter gives the histories that the birds really had. */
class EncountersTest {
    private static final Flock FLOCK = new Flock(7, 400);
    private static final List<String> MODELS = List.of("cjs", "live-dead", "recovery");
    private static final String FEW = """
            ring,date,species,event
            A,2001-05-01,murre,new
            A,2003-05-01,murre,seen
            B,2002-05-01,murre,new
            B,2002-09-01,murre,shot
            """;
    private static final String EVENTS = "data.dead.event = [shot], data.ringing.event = [new]\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private DataSet read(String text, String settings) throws IOException {
        Files.writeString(folder.resolve("birds.txt"), text);
        return Analyses.data(Flock.analysis("data.path = birds.txt\n" + settings, folder), Cluster.none(), notes::add);
    }

    private void assertTrueHistories(String text, String settings, int least) throws IOException {
        for (String model : MODELS) {
            DataSet data = read(text, Flock.SEASON + settings + "\nmodel = " + model);
            assertThat(data.summary().fingerprint()).as(model).isEqualTo(FLOCK.truth(model));
            assertThat(data.ledger().read()).isEqualTo(FLOCK.events(least).size());
        }
    }

    private static List<String> codes(DataSet data) {
        return data.blocks().onDriver().orElseThrow().stream()
                .flatMap(units -> List.of(units.histories()).stream())
                .map(History::code)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void shuffledEncountersGiveTheTrueHistories(Flock.Format format) throws IOException {
        assertTrueHistories(FLOCK.encounters(format, 1, false), "", 1);
    }

    @ParameterizedTest
    @EnumSource
    void soDoThoseMetAgainWithTheirTotals(Flock.Format format) throws IOException {
        Files.writeString(folder.resolve("totals.csv"), FLOCK.totals());
        assertThat(FLOCK.events(2).size()).isLessThan(FLOCK.events(1).size() - 50);
        assertTrueHistories(FLOCK.encounters(format, 2, false), "data.totals = totals.csv", 2);
    }

    @ParameterizedTest
    @EnumSource
    void replacedRingsAreJoined(Flock.Format format) throws IOException {
        String text = FLOCK.encounters(format, 1, true);
        Files.writeString(folder.resolve("rings.csv"), FLOCK.replacements(text.startsWith("GBT") ? "GBT " : ""));
        assertThat(read(text, Flock.SEASON).summary().fingerprint()).isNotEqualTo(FLOCK.truth("cjs"));
        assertTrueHistories(text, "data.replaced = rings.csv", 1);
    }

    @Test
    void aTableOfReplacedRingsThatJoinsNothingIsPointedOut() throws IOException {
        Files.writeString(folder.resolve("rings.csv"), FLOCK.replacements(""));
        read(FLOCK.encounters(Flock.Format.EURING_2000, 1, true), Flock.SEASON + "data.replaced = rings.csv");
        assertThat(notes).anyMatch(note -> note.contains("no row has a new ring of data.replaced"));
    }

    @Test
    void onlyThoseMetAgainAreNotTrusted() throws IOException {
        Path data =
                Files.writeString(folder.resolve("again.txt"), FLOCK.encounters(Flock.Format.EURING_2000, 2, false));
        Run run = Run.of("fit", data, "--method", "ml", "--out", folder.resolve("run"))
                .expecting(3);
        assertThat(run.err()).contains("was met again", "data.totals");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,ringed;2001,5        | ''                       | no total for 2002
            year,ringed;2001,0;2002,5 | ''                       | but the encounters have 1
            year,ringed;2001,5;2002,5 | formulas.p = "~ species" | does not give the totals by it
            year,colony,n;2001,x,5    | ''                       | which the encounters lack
            """)
    void totalsThatDoNotFitAreRefused(String totals, String settings, String cause) throws IOException {
        Files.writeString(folder.resolve("totals.csv"), totals.replace(';', '\n'));
        assertThatThrownBy(() -> read(FEW, EVENTS + "data.totals = totals.csv\n" + settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"d/M/uuuu", "MM/dd/uuuu", "dd.MM.uuuu", "uuuuMMdd", "d-MMM-uu", "MMMM d uuuu", "uuuu/M/d '09:30'"
            })
    void datesMayBeSpeltInManyWays(String pattern) throws IOException {
        assertTrueHistories(
                FLOCK.lines(
                        "Ring No,Date,sex,dead\n",
                        1,
                        one -> one.ring(false) + "," + Flock.written(one.date(), pattern) + "," + one.sex() + ","
                                + one.dead()),
                "data.years = [2001, 2006]",
                1);
    }

    @Test
    void theOrderOfDayAndMonthIsNeverGuessed() throws IOException {
        String text = "ring,date\nA,05/06/2001\nA,05/11/2002\nB,06/05/2001\nB,06/06/2003\n";
        String season = "data.season { from = \"1 May\", to = \"30 Jun\" }\n";
        assertThatThrownBy(() -> read(text, season)).hasMessageContainingAll("line 2", "data.date-order");
        assertThat(codes(read(text, season + "data.date-order = dmy"))).containsExactlyInAnyOrder("100", "101");
        assertThat(codes(read(text, season + "data.date-order = mdy"))).containsExactlyInAnyOrder("110", "101");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B,2003-05-01,murre,seen  | alive after its death in birds.txt line 5 | 3
            B,2001-05-01,murre,seen  | before its ringing in birds.txt line 4    | 3
            B,2002-06-01,puffin,seen | is on the species                         | 3
            B,2002-02-30,murre,seen  | there is no day 30                        | 1
            B,37408,murre,seen       | a count of days                           | 1
            ,2002-06-01,murre,seen   | ring is missing                           | 1
            """)
    void aBadRowStopsTheRunOrIsRejectedWithItsBird(String row, String cause, int rejected) throws IOException {
        assertThatThrownBy(() -> read(FEW + row, EVENTS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("birds.txt line 6", cause, "data.bad-rows = reject");
        DataSet data = read(FEW + row, EVENTS + "data.bad-rows = reject");
        assertThat(data.ledger().read()).isEqualTo(5);
        assertThat(data.ledger().rejections()).hasSize(rejected).last().satisfies(last -> {
            assertThat(last.line()).isEqualTo(6);
            assertThat(last.reason()).contains(cause);
        });
        assertThat(data.summary().animals()).isEqualTo(rejected == 1 ? 2 : 1);
    }

    @Test
    void theLedgerGivesEachRowItsReason() throws IOException {
        Ledger ledger = read(
                        FEW
                                + "A,2002-12-01,murre,seen\n\nC,2002-05-01,puffin,new\nA,2009-05-01,murre,seen\nA,2002,murre,seen\n",
                        EVENTS
                                + "data { keep.species = [Murre], years = [2001, 2003], season { from = \"1 May\", to = \"31 Jul\" } }")
                .ledger();
        assertThat(List.of(ledger.read(), ledger.used())).containsExactly(8L, 3L);
        assertThat(ledger.filtered())
                .containsOnly(
                        entry("by data.keep.species", 1L),
                        entry("dead, which this model does not use", 1L),
                        entry("outside the season", 1L),
                        entry("outside the years", 1L),
                        entry("with a date too inexact for one season", 1L));
    }

    @Test
    void euringDatesMayHoldBlanksAndAnUnknownConditionIsNotTakenForLife() throws IOException {
        List<String> lines = new ArrayList<>();
        for (int year = 2001; year <= 2004; year++) {
            lines.add(Flock.Format.EURING_2000.line(
                    new Flock.Event(1, "F", LocalDate.of(year, 6, 8), year == 2001, false, false), "A10001"));
        }
        lines.set(1, lines.get(1).replace("08062002", "8 6 2002"));
        lines.set(2, lines.get(2).substring(0, 76) + "-" + lines.get(2).substring(77));
        DataSet data = read(String.join("\r\n", lines), "");
        assertThat(codes(data)).containsExactly("1101");
        assertThat(data.ledger().filtered()).containsOnly(entry("not known to be alive or dead", 1L));
    }
}
