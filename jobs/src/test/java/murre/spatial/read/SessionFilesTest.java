package murre.spatial.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import murre.data.Column;
import murre.histories.read.Saved;
import murre.runs.Study;
import murre.scr.Habitat;
import murre.scr.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sessions with detectors, occasions, habitats and covariates of their own. */
class SessionFilesTest extends InSurvey {
    private static final String FILES = "data.detectors { east = e.txt, west = w.txt }\n";
    private static final String TABLE = "data.detectors = d.csv\n";

    @BeforeEach
    void writeFiles() throws IOException {
        write("c.csv", "session,id,occasion,detector|east,a,1,A|east,a,3,B|West,b,2,A");
        write("e.txt", "A 5003 0 101|B 5003 10 111");
        write("w.txt", "A 0 0 11");
    }

    @Test
    void eachSessionHasItsOwnOccasionsInEveryLayout() throws IOException {
        write(
                "d.csv",
                "session,trap,x,y,effort.1,effort.2,effort.3|east,A,5003,0,1,0,1|east,B,5003,10,1,1,1|west,A,0,0,1,1,");
        write("u.csv", "session,trap,x,y,usage|east,A,5003,0,101|east,B,5003,10,111|west,A,0,0,11");
        for (String settings : List.of(FILES, TABLE, "data.detectors = u.csv")) {
            List<Session> sessions = read(settings).sessions();
            assertThat(sessions.get(0).effort()).isDeepEqualTo(new double[][] {{1, 1, 0}, {0, 1, 0}, {1, 1, 0}});
            assertThat(sessions.get(1).effort()).isDeepEqualTo(new double[][] {{0, 0, 1}, {0, 0, 1}});
        }
        write("d.csv", "session,trap,x,y,effort.1,effort.2,effort.3|east,A,9,0,1,0,1|east,B,9,10,1,1,|west,A,0,0,1,1,");
        assertThatThrownBy(() -> read(TABLE)).hasMessageContaining("d.csv line 3: effort.3 is missing");
        write("c.csv", "session,id,occasion,detector|west,b,3,A");
        assertThatThrownBy(() -> read(FILES)).hasMessageContainingAll("c.csv line 2", "w.txt has effort for 2");
    }

    @Test
    void theKeyMayCountTheOccasionsOfEachSession() throws IOException {
        write("d.csv", "trap,x,y|A,0,0|B,0,10");
        assertThat(read(TABLE + "scr.occasions { east = 4, west = 6 }").sessions())
                .extracting(Session::occasions)
                .containsExactlyInAnyOrder(4, 6);
        assertThatThrownBy(() -> read(TABLE + "scr.occasions { easy = 4 }")).hasMessageContaining("\"east\"?");
    }

    @Test
    void buffersLieRoundEachSessionOnOneLattice() {
        Study study = read(FILES + "scr { buffer = 100, cell-size = 10 }");
        Habitat east = study.habitats().get(0);
        Habitat west = study.habitats().get(1);
        assertThat(west.area()).isCloseTo(Math.PI * 1e4, withinPercentage(0.5));
        assertThat(east.area()).isCloseTo(Math.PI * 1e4 + 2000, withinPercentage(0.5));
        assertThat(east.raster().columns()).isLessThan(25);
        assertThat((east.raster().west() - west.raster().west()) % 10).isZero();
        assertThat(west.raster().west())
                .isEqualTo(study.reader().habitat(SIGMA).raster().west());
    }

    @Test
    void habitatsComeByFileOrByColumnAndASharedOneIsDoubted() throws IOException {
        write("e.csv", "x,y|5000,0|5010,0|5000,10");
        write("w.csv", "x,y|0,0|10,0");
        write("m.csv", "session,x,y|east,5000,0|east,5010,0|east,5000,10|west,0,0|west,10,0");
        for (String habitat : List.of("data.habitat { east = e.csv, west = w.csv }", "data.habitat = m.csv")) {
            Study study = read(FILES + habitat);
            assertThat(study.habitats()).extracting(Habitat::area).containsExactly(300.0, 200.0);
            assertThat(study.said()).doesNotContain("share one");
            assertThatThrownBy(() -> study.reader().habitat(SIGMA)).hasMessageContaining("one habitat for all");
        }
        assertThatThrownBy(() -> read(FILES + "data.habitat.east = e.csv").habitats())
                .hasMessageContaining("no habitat for session \"west\"");
        Study shared = read(FILES + "data.habitat { east = e.csv, west = e.csv }");
        List<Habitat> habitats = shared.habitats();
        assertThat(habitats.get(0)).isSameAs(habitats.get(1));
        assertThat(shared.said()).contains("share one habitat");
    }

    @Test
    void sessionsHaveCovariatesAndATrend() throws IOException {
        String formulas = FILES + "formulas { density = \"~ rain + Session\", lambda0 = \"~ bait\" }\n";
        write("s.csv", "Session,rain,bait|west,3,fish|east,5,egg|north,1,egg");
        Study study = read(formulas + "data.session-covariates = s.csv");
        Map<String, List<Column>> covariates = study.reader().occasionCovariates(study.sessions());
        assertThat(covariates.get("rain"))
                .hasSize(3)
                .allMatch(own -> values(own, 2).equals(List.of(5.0, 3.0)));
        assertThat(values(covariates.get("bait").get(0), 2)).containsExactly("egg", "fish");
        assertThat(values(covariates.get("Session").get(0), 2)).containsExactly(1.0, 0.0);
        assertThat(study.said()).contains("left out: north");
        Study declared = read(formulas + "data { session-covariates = s.csv, groups.session = [east, west] }");
        assertThat(values(
                        declared.reader()
                                .occasionCovariates(declared.sessions())
                                .get("Session")
                                .get(0),
                        2))
                .containsExactly(0.0, 1.0);
        Study unordered = read(formulas);
        assertThatThrownBy(() -> unordered.reader().occasionCovariates(unordered.sessions()))
                .hasMessageContaining("order in time");
    }

    @Test
    void aCovariateByOccasionMayLackOnlyWhatNoSessionUses() throws IOException {
        String east = "trap,x,y,1,2,3,sep,snow.1,snow.2,snow.3|A,50,0,1,0,1,/,4,NA,6|B,50,10,1,1,1,/,1,2,3";
        write("e.txt", east);
        write("w.txt", "trap,x,y,X1,X2,snow_1,snow_2|A,0,0,1,1,8,9");
        String settings = FILES + "formulas.lambda0 = \"~ snow\"";
        assertThat(read(settings).reader().detectors().covariates().get("snow"))
                .extracting(column -> values(column, 3))
                .containsExactly(List.of(4.0, 1.0, 8.0), List.of(4.0, 2.0, 9.0), List.of(6.0, 3.0, 4.0));
        write("e.txt", east.replace("/,1,2,3", "/,1,,3"));
        assertThatThrownBy(() -> read(settings)).hasMessageContaining("e.txt line 3: snow is missing for occasion 2");
        write("e.txt", east);
        write("w.txt", "trap,x,y,X1,X2,snow_1,snow_2|A,0,0,1,1,deep,deep");
        assertThatThrownBy(() -> read(settings)).hasMessageContainingAll("w.txt line 2", "not a number");
    }

    private static String sheet(String lines) {
        return Saved.sheet(Arrays.stream(lines.split("\\|"))
                .map(line -> List.of(line.split(",")))
                .toList());
    }

    @Test
    void theSheetsOfAWorkbookAreFoundByTheirColumnsOrTheirSessions() throws IOException {
        String captures = sheet("Survey of 2020|session,id,occasion,trap|s2,a,1,A|s3,b,2,A");
        Files.write(
                folder.resolve("a.xlsx"),
                Saved.workbook(sheet("session,rain|s2,1|s3,2"), sheet("trap,x,y|A,7,0"), captures));
        Study study = read("data { path = a.xlsx, session-covariates = a.xlsx }");
        assertThat(study.animals()).hasSize(2);
        assertThat(study.said())
                .contains("\"s3\" is taken for the captures", "\"s2\" is taken for the detectors", "\"s1\" is taken");
        Files.write(
                folder.resolve("a.xlsx"), Saved.workbook(captures, sheet("trap,x,y|A,7,0"), sheet("trap,x,y|A,9,0")));
        assertThatThrownBy(() -> read("data.path = a.xlsx")).hasMessageContaining("data.sheets.detectors");
        assertThat(read("data { path = a.xlsx, detectors { s2 = a.xlsx, s3 = a.xlsx } }")
                        .reader()
                        .detectors()
                        .x())
                .containsExactly(7, 9);
    }
}
