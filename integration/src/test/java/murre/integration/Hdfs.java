package murre.integration;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;

/** A real HDFS on loopback, which holds the guillemots and their analysis as the checkout does. */
final class Hdfs implements AutoCloseable {
    private final MiniDFSCluster cluster;

    /** Gives all tests the same one, and closes it after the last. */
    static final class Shared extends TypeBasedParameterResolver<Hdfs> {
        @Override
        public Hdfs resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Hdfs.class);
        }
    }

    Hdfs() {
        try {
            cluster = new MiniDFSCluster.Builder(
                            new Configuration(), Path.of("target/hdfs").toFile())
                    .build();
            cluster.waitActive();
            put(Command.ROOT.resolve(Guillemots.ANALYSIS), Guillemots.ANALYSIS);
            put(Command.ROOT.resolve(Guillemots.DATA), Guillemots.DATA);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    DistributedFileSystem files() throws IOException {
        return cluster.getFileSystem();
    }

    String url(String name) {
        return "hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/" + name;
    }

    static org.apache.hadoop.fs.Path path(String name) {
        return new org.apache.hadoop.fs.Path("/" + name);
    }

    /** Copies a file or a folder in, and returns its URL. */
    String put(Path local, String name) throws IOException {
        files().copyFromLocalFile(new org.apache.hadoop.fs.Path(local.toUri()), path(name));
        return url(name);
    }

    /** Copies a folder out. */
    Path get(String name) throws IOException {
        Path local = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "fetched")
                .resolve("folder");
        files().copyToLocalFile(false, path(name), new org.apache.hadoop.fs.Path(local.toUri()), true);
        return local;
    }

    /** How many whole steps the checkpoint in a run's folder holds. */
    long steps(String out) throws IOException {
        try {
            return Stream.of(files().listStatus(path(out + "/checkpoint")))
                    .filter(file -> file.getPath().getName().endsWith(".step") && file.getLen() > 0)
                    .count();
        } catch (FileNotFoundException e) {
            return 0;
        }
    }

    @Override
    public void close() {
        cluster.shutdown(true);
    }
}
