package murre.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChunkStoreTest {
    @Test
    void chunksComeBackTheSameFromMemoryAndFromDisk() throws IOException {
        Random random = new Random(1);
        ChunkStore store = new ChunkStore(2, 5000);
        List<List<byte[]>> written = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < 60; i++) {
            byte[] chunk = new byte[random.nextInt(1000)];
            random.nextBytes(chunk);
            int partition = random.nextInt(2);
            written.get(partition).add(chunk);
            store.accept(partition, chunk);
        }
        for (int partition : new int[] {1, 0, 1}) {
            List<byte[]> read = store.open(partition).rest();
            assertThat(read).containsExactlyElementsOf(written.get(partition));
            assertThat(read.get(read.size() - 1))
                    .isNotSameAs(written.get(partition).get(read.size() - 1));
        }
    }
}
