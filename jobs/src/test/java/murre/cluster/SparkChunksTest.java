package murre.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import murre.math.Indices;
import org.junit.jupiter.api.Test;

class SparkChunksTest {
    @Test
    void theTasksThatWriteAShuffleAreAPassOfTheirOwn() throws Exception {
        List<String> seen = new CopyOnWriteArrayList<>();
        try (Cluster cluster = new Cluster("local[2]", false, (done, total, cores) -> seen.add(done + "/" + total))) {
            List<Chunks.Source> sources = Indices.list(
                    3,
                    number -> () -> Chunks.Cursor.over(List.of(new byte[number]).iterator()));
            List<Integer> sizes = SparkChunks.of(cluster, sources)
                    .shuffle(2, (partition, sink) -> chunk -> sink.accept(partition % 2, chunk))
                    .collect(chunks -> chunks.rest().size());
            cluster.context().sc().listenerBus().waitUntilEmpty();
            assertThat(sizes).containsExactly(2, 1);
        }
        assertThat(seen).containsExactly("0/0", "1/3", "2/3", "3/3", "0/0", "1/2", "2/2");
    }
}
