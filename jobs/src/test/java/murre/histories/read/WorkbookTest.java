package murre.histories.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.settings.AnalysisSource;
import murre.text.Decoding;
import murre.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets and cells as Excel stores them. */
class WorkbookTest {
    private static String sheet(String... lines) {
        return Saved.sheet(
                Arrays.stream(lines).map(line -> List.of(line.split(","))).toList());
    }

    @Test
    void aHiddenSheetIsPassedOverAndAFormulaMayGiveADate() throws IOException {
        byte[] book = Saved.workbook(sheet("stale"), sheet("ring,date", "A, s=\"2\"><f>A9+1</f><v>43615</v>"));
        assertThat(TextFile.decode("a.xlsx", book, Decoding.USUAL, note -> {}).text())
                .endsWith("\"A\",\"2019-05-30\"");
    }

    @Test
    void eachTableMayBeASheetOfOneWorkbook(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("a.xlsx"),
                Saved.workbook(
                        sheet("year,ringed", "2001,30"),
                        sheet("ring,year", "A,2001", "B,2001"),
                        sheet("ring,year", "A,2002")));
        String text =
                "model = recovery, data { path = a.xlsx, totals = a.xlsx, sheet = s2, sheets { totals = s1, recoveries = s3 } }";
        DataSet data = Analyses.data(
                Analyses.settings(AnalysisSource.parse(text, "a.conf", folder.toString())), Cluster.none(), note -> {});
        assertThat(data.summary().animals()).isEqualTo(30);
        assertThat(data.summary().lone()).isEqualTo(29);
        assertThatThrownBy(() -> Saved.analysis("data.sheets.total = s1"))
                .hasMessageContaining("Did you mean \"totals\"");
    }
}
