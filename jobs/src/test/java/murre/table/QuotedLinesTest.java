package murre.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only a properly quoted field joins lines. */
class QuotedLinesTest {
    @Test
    void aRowKeepsTheNumberOfItsFirstLine() {
        assertThat(QuotedLines.of("a,\"b\n\"\"c\"\"\n\",d\ne,f"))
                .containsExactly("a,\"b\n\"\"c\"\"\n\",d", "", "", "e,f");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,5\" net\nb,6\" net",
                "a,\"open\nb,c",
                "a,\"open\nb,\"c\",d",
                "a,\"\nb,\"\nc,d",
                "a,\",x\nb,\",y"
            })
    void inchesDittoMarksAndUnclosedQuotesJoinNothing(String text) {
        assertThat(QuotedLines.of(text)).containsExactlyElementsOf(text.lines().toList());
    }
}
