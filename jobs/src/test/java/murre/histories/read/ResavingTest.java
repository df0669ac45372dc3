package murre.histories.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.histories.settings.HistorySettings;
import murre.text.Decoding;
import murre.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random tables, saved in random combinations of the ways in which people save them, read back the same. */
class ResavingTest {
    private static final int TRIALS = 150;

    private final Random random = new Random(7);

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String history() {
        return Integer.toBinaryString(16 + 2 + random.nextInt(14)).substring(1);
    }

    /** The header, then the rows. An empty value is a missing one. */
    private List<List<String>> table(String kind) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of((kind + ",place,mass").split(",", -1)));
        for (int i = 0; i < 12; i++) {
            String own = switch (kind) {
                case "ch,freq" -> history() + "," + any("1", "12", "-3", "2.5");
                case "ring,date" -> "R" + i / 3 + "," + (2001 + i % 3 + i / 6) + "-06-1" + random.nextInt(10);
                case "site,visit,y" -> "S" + i / 3 + "," + (1 + i % 3) + "," + any("0", "1");
                default -> String.join(",", history().split("", 4));
            };
            List<String> row = new ArrayList<>(List.of(own.split(",", -1)));
            row.add(List.of("Île Verte", "Cliff, north", "The \"Stack\"", "Skerry; low")
                    .get(i / 3));
            row.add(List.of("-0.5", "", "12", "1234.25").get(i / 3));
            rows.add(row);
        }
        return rows;
    }

    private static String quoted(String field) {
        return '"' + field.replace("\"", "\"\"") + '"';
    }

    private byte[] resave(List<List<String>> table) throws IOException {
        String separator = any(",", ";", "\t", " ", "|");
        String missing = any("NA", "n/a", "#N/A", "NaN", "NULL", ".", separator.equals(" ") ? "na" : "");
        String rowNames = any("none", "none", "unnamed", "headless");
        String trailing = rowNames.equals("headless") ? "" : separator.repeat(random.nextInt(3));
        String padding = any("", "", " ");
        boolean allQuoted = random.nextBoolean();
        List<Integer> order =
                IntStream.range(0, table.get(0).size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        if (!rowNames.equals("headless")) {
            Collections.shuffle(order, random);
        }
        List<List<String>> rows = new ArrayList<>(table);
        Collections.shuffle(rows.subList(1, rows.size()), random);
        rows.set(
                0,
                table.get(0).stream()
                        .map(name -> any(name, name.toUpperCase(Locale.ROOT)))
                        .toList());
        List<List<String>> cells = new ArrayList<>();
        StringBuilder text = new StringBuilder(
                any("", "", "\n", "Our birds\n\n", "Ringed from 1990 to 2005\n", "# Saved on 3 May 2010\n"));
        for (int i = 0; i < rows.size(); i++) {
            cells.add(order.stream().map(rows.get(i)::get).toList());
            List<String> fields = new ArrayList<>();
            if (rowNames.equals("unnamed") || (rowNames.equals("headless") && i > 0)) {
                fields.add(quoted(i == 0 ? "" : Integer.toString(i)));
            }
            for (String value : cells.get(i)) {
                String field = value.isEmpty()
                        ? missing.isEmpty() && rowNames.equals("headless") ? "NA" : missing
                        : separator.equals(";") && value.matches("-?\\d+\\.\\d+") ? value.replace('.', ',') : value;
                fields.add(allQuoted || field.contains(separator) || field.contains("\"") ? quoted(field) : field);
            }
            text.append(String.join(separator + padding, fields))
                    .append(trailing)
                    .append('\n')
                    .append(any("", "", "", "", "\n", separator.repeat(3) + "\n"));
        }
        return random.nextInt(8) == 0 ? Saved.workbook(Saved.sheet(cells)) : encode(text.toString());
    }

    private byte[] encode(String text) throws IOException {
        String charset = any("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
        byte[] bytes = ((charset.startsWith("UTF") ? any("", "\uFEFF") : "")
                        + any(text, text.substring(0, text.length() - 1)).replace("\n", any("\n", "\r\n", "\r")))
                .getBytes(Charset.forName(charset));
        return random.nextInt(5) == 0 ? Saved.gzip(bytes) : bytes;
    }

    private static void same(String name, byte[] saved, String plain, HistorySettings analysis) {
        String expected = Saved.read("plain.csv", plain.getBytes(UTF_8), analysis)
                .summary()
                .fingerprint();
        assertThatCode(() -> assertThat(
                                Saved.read(name, saved, analysis).summary().fingerprint())
                        .isEqualTo(expected))
                .as(() ->
                        TextFile.decode(name, saved, Decoding.USUAL, note -> {}).text())
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ch,freq", "1990,1991,1992,1993", "V1,V2,V3,V4", "ring,date", "site,visit,y"})
    void aTableReadsBackTheSame(String kind) throws IOException {
        HistorySettings analysis = Saved.analysis(
                (kind.startsWith("site") ? "model = occupancy\n" : "") + "formulas.p = \"~ place + mass\"");
        for (int trial = 0; trial < TRIALS; trial++) {
            List<List<String>> table = table(kind);
            String plain = table.stream()
                    .map(row -> row.stream().map(ResavingTest::quoted).collect(Collectors.joining(",")))
                    .collect(Collectors.joining("\n"));
            same("saved.csv", resave(table), plain, analysis);
        }
    }

    @Test
    void aMarkFileReadsBackTheSame() throws IOException {
        HistorySettings analysis =
                Saved.analysis("formulas.p = \"~ sex + mass\", data { groups.sex = [F, M], covariates = [mass] }");
        for (int trial = 0; trial < TRIALS; trial++) {
            StringBuilder plain = new StringBuilder("ch,freq,sex,mass\n");
            StringBuilder mark = new StringBuilder(any("", "\n", "/* Île Verte; ch */\n"));
            for (int i = 0; i < 8; i++) {
                List<String> record =
                        List.of(history(), any("1", "12", "0"), any("2", "-3", "0.5"), any("-1.5", "7"), ";");
                plain.append(record.get(0) + "," + record.get(1) + ",F," + record.get(3) + "\n")
                        .append(record.get(0) + "," + record.get(2) + ",M," + record.get(3) + "\n");
                record.forEach(word -> mark.append(word).append(any(" ", " ", "\t", "\n", "/* a;\n* b */", " /**/ ")));
            }
            same("saved.inp", encode(mark + "\n"), plain.toString(), analysis);
        }
    }
}
