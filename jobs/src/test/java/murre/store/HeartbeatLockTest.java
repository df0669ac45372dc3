package murre.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeartbeatLockTest {
    @TempDir
    java.nio.file.Path place;

    private HadoopFolder folder(FileSystem files) throws IOException {
        files.initialize(URI.create("file:///"), new Configuration(false));
        return new HadoopFolder(files, new Path(place.toUri()));
    }

    @Test
    void oneOfTwoHasItThoughBothFoundTheFolderFreeAndNoCreationIsExclusive() throws IOException {
        Phaser together = new Phaser(2);
        AtomicInteger creations = new AtomicInteger();
        HadoopFolder folder = folder(new RawLocalFileSystem() {
            @Override
            public FSDataOutputStream create(Path file, boolean overwrite) throws IOException {
                if (creations.incrementAndGet() > 2) {
                    return super.create(file, true);
                }
                together.arriveAndAwaitAdvance();
                FSDataOutputStream out = super.create(file, true);
                together.arriveAndAwaitAdvance();
                return out;
            }
        });
        List<CompletableFuture<Optional<Folder.Lock>>> both = Stream.generate(
                        () -> CompletableFuture.supplyAsync(folder::lock, task -> new Thread(task).start()))
                .limit(2)
                .toList();
        List<Folder.Lock> held =
                both.stream().flatMap(one -> one.join().stream()).toList();
        assertThat(held).hasSize(1);
        held.get(0).confirm();
        held.get(0).close();
        assertThat(place).isEmptyDirectory();
    }

    @Test
    void aHolderNoticesThatAnotherHasTakenOver() throws IOException {
        try (Folder.Lock lock = folder(new RawLocalFileSystem()).lock().orElseThrow()) {
            Files.createFile(place.resolve(".lock-2"));
            assertThatThrownBy(lock::confirm).hasMessageContaining("taken over");
        }
        assertThat(place.resolve(".lock-2")).exists();
    }
}
