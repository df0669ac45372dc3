package murre.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ByteKeysTest {
    /** The keys are of every length, have zeros and high bytes, and lie anywhere up to the array's end. */
    @Test
    void numbersKeysAsAMapWould() {
        SplittableRandom random = new SplittableRandom(1);
        byte[] bytes = new byte[300];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (random.nextInt(8) == 0 ? 0xf0 : 0);
        }
        ByteKeys keys = new ByteKeys(0);
        Map<ByteBuffer, Integer> numbers = new HashMap<>();
        for (int from = 0; from <= bytes.length; from++) {
            for (int to = from; to <= Math.min(bytes.length, from + 26); to++) {
                int expected = numbers.computeIfAbsent(ByteBuffer.wrap(bytes, from, to - from), key -> numbers.size());
                assertThat(keys.number(bytes, from, to)).isEqualTo(expected);
            }
        }
        assertThat(keys.size()).isGreaterThan(1000).isLessThan(6000);
    }

    @Test
    void aTableOfRepeatsGrowsOnlyWhileKeysRepeat() {
        ByteKeys distinct = ByteKeys.ofRepeats();
        ByteKeys paired = ByteKeys.ofRepeats();
        for (int i = 0; i < 70_000; i++) {
            byte[] key = ByteBuffer.allocate(4).putInt(i).array();
            assertThat(distinct.number(key, 0, 4)).isEqualTo(i < 4096 ? i : -1);
            assertThat(paired.number(key, 0, 4))
                    .isEqualTo(paired.number(key, 0, 4))
                    .isEqualTo(i < 65_536 ? i : -1);
        }
    }
}
