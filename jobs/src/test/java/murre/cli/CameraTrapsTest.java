package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Dated records and deployments, against histories and effort that were worked out by hand. */
class CameraTrapsTest extends InProject {
    private static final String CAMERAS =
            "data { deployments = cameras.csv, occasion-days = 5, focal-species = lynx }\n";
    private static final String OCCUPANCY = "model = occupancy\n" + CAMERAS;
    private static final String[] COLUMNS = {"site", "y.1", "y.2", "y.3", "effort.1", "effort.2", "effort.3"};

    /** A's second camera covers the first day of the first one's failure. B is out for all of the second occasion. */
    private static final String TABLE = """
            Station,Camera,x,y,Setup_date,Retrieval_date,Problem1_from,Problem1_to,cover
            A,1,0,0,01/03/2020,13/03/2020,07/03/2020,09/03/2020,open
            A,2,2,0,01/03/2020,08/03/2020 00:00,,,
            B,3,300,0,03/03/2020 18:00,15/03/2020,06/03/2020,10/03/2020,dense
            C,4,0,300,06/03/2020,10/03/2020,,,open
            """;

    private static final String RECORDS = """
            Station,Species,Individual,DateTimeOriginal,sex
            A,Lynx,a,2020-03-01 08:00:00,F
            A,lynx,a,2020-03-07 23:59:59,F
            b,lynx,a,2020-03-11 00:00:00,
            C,lynx,b,2020-03-10 7:15 PM,M
            C,lynx,unknown,2020-03-06 13:00:00,
            B,lynx,b,2020-03-03 17:00:00,M
            B,lynx,b,2020-03-08 12:00:00,M
            B,fox,,2020-03-04 12:00:00,
            A,,,2020-03-12 12:00:00,
            """;

    @BeforeEach
    void writeFiles() throws IOException {
        project.data(RECORDS).with("cameras.csv", TABLE);
    }

    @Test
    void recordsBecomeHistoriesWithEffort() throws IOException {
        assertThat(project.converted(OCCUPANCY, COLUMNS))
                .containsExactlyInAnyOrder("A 1 1 0 4.5 3 2.5", "B 0 NA 1 2.25 NA 4.5", "C NA 1 NA NA 4 NA");
        assertThat(project.said(OCCUPANCY + "formulas { psi = \"~ cover\", p = \"~ effort\" }"))
                .contains(
                        "9 records = 5 used + 1 without a species + 1 of other species + 1 outside the deployment"
                                + " + 1 while the camera was not working.",
                        "Warning: data.csv line 7: records outside");
    }

    @Test
    void recordsGiveTheLikelihoodOfTheSameCapturesByOccasion() throws IOException {
        String scr = "model = scr, scr { buffer = 600, cell-size = 100 }, fixed.sigma = 150\n";
        double dated = project.likelihood(scr + CAMERAS);
        assertThat(project.said(scr + CAMERAS + "formulas.p0 = \"~ sex + cover\""))
                .contains("4 used", "1 without an individual");
        project.data("id,occasion,trap\na,1,A\na,2,A\na,3,B\nb,2,C\n")
                .with(
                        "traps.csv",
                        "trap,x,y,effort.1,effort.2,effort.3\nA,0,0,4.5,3,2.5\nB,300,0,2.25,0,4.5\nC,0,300,0,4,0\n");
        assertThat(project.likelihood(scr + "data.detectors = traps.csv")).isCloseTo(dated, within(1e-9));
    }

    @Test
    void aDataPackageIsReadByTheClockOfEachDeployment() throws IOException {
        Files.createDirectory(folder.resolve("dp"));
        project.with(
                        "dp/datapackage.json",
                        "{\"resources\": [{\"name\": \"deployments\", \"path\": \"d.csv\"}, {\"name\": \"observations\", \"path\": \"o.csv\"}]}")
                .with("dp/d.csv", """
                        deploymentID,locationID,latitude,longitude,deploymentStart,deploymentEnd,deploymentGroups
                        d1,A,-41.3,174.9,2020-03-01T06:00:00+12:00,2020-03-03T00:00:00Z,area:east | session:2020
                        d2,A,-41.3,174.9,2021-05-01T00:00:00+12:00,2021-05-03T00:00:00+12:00,session:2021
                        """)
                .with("dp/o.csv", """
                        deploymentID,eventID,eventStart,observationLevel,scientificName
                        d1,e1,2020-03-01T13:00:00Z,event,Felis catus
                        d1,e1,2020-03-01T13:00:00Z,media,Felis catus
                        d2,e2,2021-04-30T13:00:00Z,event,Mustela erminea
                        d2,e2,2021-04-30T13:00:00Z,media,Felis catus
                        d2,e3,2021-05-02T01:00:00Z,media,Felis catus
                        """);
        assertThat(project.converted(
                        "model = occupancy, data { path = dp, occasion-days = 1, focal-species = Felis catus }",
                        COLUMNS))
                .containsExactlyInAnyOrder("A in 2020 0 1 0 0.75 1 0.5", "A in 2021 0 1 NA 1 1 NA");
    }

    @Test
    void mistakesAreNamed() throws IOException {
        assertThat(project.refusal(OCCUPANCY + "data.focal-species = lnyx")).contains("\"lnyx\"", "ynx\"?");
        assertThat(project.refusal(OCCUPANCY.replace(", focal-species = lynx", "")))
                .contains("Choose one");
        assertThat(project.data(RECORDS.replace("fox", "lynx.")).warnings(OCCUPANCY))
                .contains("spell it one way");
        assertThat(project.refusal(CAMERAS)).contains("model = occupancy");
        assertThat(project.refusal(OCCUPANCY + "formulas.psi = \"~ Camera\""))
                .contains("cameras.csv line 3", "one value");
        assertThat(project.data(RECORDS.replace("b,lynx", "D,lynx")).refusal(OCCUPANCY))
                .contains("data.csv line 4", "no Station \"D\"");
        assertThat(project.data(RECORDS.replace("23:59:59", "25:00")).refusal(OCCUPANCY))
                .contains("data.csv line 3", "time of day");
        assertThat(project.with("cameras.csv", TABLE.replace("15/03", "02/03")).refusal(OCCUPANCY))
                .contains("cameras.csv line 4", "is not after");
        assertThat(project.with("cameras.csv", TABLE.replace("A,2,2,0", "A,2,200,0"))
                        .refusal("model = scr, scr.buffer = 600\n" + CAMERAS))
                .contains("cameras.csv line 3", "200 m");
    }
}
