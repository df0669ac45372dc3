package murre.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import murre.data.History;
import org.junit.jupiter.api.Test;

class RowBlocksTest {
    /** Stored fingerprints depend on which block each row falls in. */
    @Test
    void aRowKeepsTheKeyAndTheBlockThatItWasReleasedWith() {
        UnitRow row = new UnitRow(new History("0110", true, 1, 2), List.of("F", "9.5"), 1, 2);
        assertThat(row.key()).isEqualTo("0110\n+\nF\n9.5");
        assertThat(RowBlocks.of(row.key(), 1009)).isEqualTo(850);
    }
}
