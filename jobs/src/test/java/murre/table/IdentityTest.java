package murre.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which names are surely one, probably one, and apart. */
class IdentityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Sim1 | sim1 | same
        site A | SiteA | same
        2 | 2.0 | same
        Mâle | MÂLE | same
        00101 | 101 | alike
        K-101 | K101 | alike
        T01 | T1 | alike
        1234-56789 | 123456789 | alike
        male. | male | alike
        1-11 | 11-1 | apart
        1 11 | 11 1 | apart
        1.05 | 1.5 | apart
        -1 | 1 | apart
        100 | 10 | apart
        +ve | -ve | apart
        """)
    void namesAreCompared(String one, String other, String expected) {
        String a = Identity.key(one);
        String b = Identity.key(other);
        boolean alike = Identity.likeness(a).equals(Identity.likeness(b)) && Identity.alike(a, b);
        assertThat(a.equals(b) ? "same" : alike ? "alike" : "apart").isEqualTo(expected);
    }

    @Test
    void aRingThatBecameADecimalNumberKeepsItsDigits() {
        assertThat(Identity.ring("101.0")).isEqualTo("101");
        assertThat(Identity.ring("..k 101")).isEqualTo("K101");
    }

    @Test
    void aPlainRingNeedsNoTidying() {
        Random random = new Random(1);
        int plain = 0;
        for (int i = 0; i < 20_000; i++) {
            String name = random.ints(random.nextInt(6), 0, 16)
                    .mapToObj(at -> "0019NAEZa@[/: -é".substring(at, at + 1))
                    .collect(Collectors.joining());
            byte[] line = ("7" + name + "7").getBytes(StandardCharsets.UTF_8);
            boolean accepted = Identity.isPlainRing(line, 1, line.length - 1);
            assertThat(accepted).as(name).isEqualTo(name.matches("[A-Z]*([1-9]\\d*[A-Z]*)+"));
            if (accepted) {
                plain++;
                assertThat(Identity.likeness(Identity.ring(new Fields(';').value(Fields.tidy(name)))))
                        .isEqualTo(name);
            }
        }
        assertThat(plain).isGreaterThan(500);
    }

    @Test
    void placeholdersAreToldFromNames() {
        assertThat(List.of("?", "K1?3", "Unknown", "un-ringed", "-", "0000")).allMatch(Identity::placeholder);
        assertThat(List.of("K103", "0", "U", "Una", "X")).noneMatch(Identity::placeholder);
    }
}
