package murre.source.open;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import murre.text.Decoding;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tasks share out the lines of a file. */
class LineRangeTest {
    @ParameterizedTest
    @CsvSource({"UTF-8,1", "UTF-16LE,2", "UTF-16BE,2"})
    void everyLineIsReadOnceWhereverTheFileIsCut(String charset, int unit, @TempDir Path folder) throws IOException {
        // In UTF-16, one byte of each of the two letters after the accent is that of a line end.
        String text = "ab\r\n\r\né\u010a\u010d\r\rc\n\n\r\nlast";
        Path file = Files.writeString(folder.resolve("a.txt"), "\uFEFF" + text, Charset.forName(charset));
        long size = Files.size(file);
        for (long step = unit; step <= size; step += unit) {
            List<String> read = new ArrayList<>();
            for (long start = 0; start < size; start += step) {
                LineRange range = new LineRange(
                        0,
                        new DataFiles.Local(file.toString(), size),
                        charset,
                        Decoding.USUAL,
                        false,
                        start,
                        start + step);
                try (LineRange.Reader counted = range.open();
                        LineRange.Reader lines = range.open()) {
                    for (long left = counted.count(); left > 0; left--) {
                        read.add(lines.next());
                    }
                }
            }
            assertThat(read)
                    .as("ranges of %d bytes", step)
                    .isEqualTo(text.lines().toList());
        }
    }
}
