package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Simulated encounters of two species, as text, as a workbook and as histories in Parquet, each with an analysis. */
final class Encounters {
    private static final List<String> KINDS = List.of("csv", "xlsx", "parquet");
    private static final List<String> SPECIES = List.of("robin", "wren");

    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns='" + SCHEMAS + "spreadsheetml/2006/main'";
    private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Encounters() {}

    static Path write(Path folder) throws Exception {
        Files.createDirectories(folder);
        List<String> rows = rows();
        Files.write(folder.resolve("birds.csv"), rows);
        workbook(rows, folder.resolve("birds.xlsx"));
        for (String kind : KINDS) {
            Files.writeString(
                    folder.resolve(kind + ".conf"), "model = cjs\nmethod = ml\ndata.path = \"birds." + kind + "\"\n");
        }
        Command.run(
                Command.ROOT.resolve("murre"),
                "convert",
                folder.resolve("csv.conf"),
                "--covariates",
                "species",
                "--out",
                folder.resolve("birds.parquet"));
        return folder;
    }

    /** Murre's arguments, for the tables in a folder. */
    static List<String> batch(Object folder, Object out) {
        List<String> analyses =
                KINDS.stream().map(kind -> folder + "/" + kind + ".conf").toList();
        return Command.line("batch", analyses, "--by", "species", "--out", out).command();
    }

    static void assertSameResults(Path batch, Path reference) {
        assertThat(batch.resolve("batch.json")).content().containsPattern("\"status\" *: *\"ok\"");
        for (String kind : KINDS) {
            for (String species : SPECIES) {
                String summary = kind + "/species=" + species + "/run-0001/summary.csv";
                assertThat(batch.resolve(summary)).hasSameBinaryContentAs(reference.resolve(summary));
            }
        }
    }

    private static List<String> rows() {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("ring,date,species"));
        for (int bird = 0; bird < 600; bird++) {
            int first = 2015 + random.nextInt(5);
            for (int year = first; year <= 2020 && (year == first || random.nextDouble() < 0.7); year++) {
                if (year == first || random.nextDouble() < 0.5) {
                    rows.add("K" + bird + "," + year + "-05-14," + SPECIES.get(bird % 2));
                }
            }
        }
        return rows;
    }

    private static void workbook(List<String> rows, Path file) throws IOException {
        StringBuilder sheet = new StringBuilder();
        for (int row = 1; row <= rows.size(); row++) {
            sheet.append("<row r='" + row + "'>");
            char column = 'A';
            for (String cell : rows.get(row - 1).split(",")) {
                sheet.append("<c r='" + column++ + row + "' t='inlineStr'><is><t>" + cell + "</t></is></c>");
            }
            sheet.append("</row>");
        }
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPES + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + LINKS + "'><sheets><sheet name='birds' sheetId='1' r:id='r1'/>"
                        + "</sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Type='" + LINKS + "/worksheet' Target='worksheets/sheet1.xml'/>"
                        + "</Relationships>",
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><cellXfs><xf numFmtId='0'/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                "<worksheet" + MAIN + "><sheetData>" + sheet + "</sheetData></worksheet>");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
