package murre.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import murre.data.InputException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A folder in HDFS, or another of Hadoop's file systems. */
record HadoopFolder(FileSystem files, Path path) implements Folder {
    static Folder at(String url) throws IOException {
        Path path = new Path(url);
        return new HadoopFolder(files(path), path);
    }

    private static FileSystem files(Path path) throws IOException {
        return path.getFileSystem(HadoopSettings.current());
    }

    static String resolve(String folder, String location) {
        return new Path(new Path(folder), new Path(null, null, location)).toString();
    }

    static byte[] read(String url, int most) throws IOException {
        Path file = new Path(url);
        try (InputStream in = files(file).open(file)) {
            return in.readNBytes(most);
        }
    }

    @Override
    public Folder child(String name) {
        return new HadoopFolder(files, new Path(path, name));
    }

    @Override
    public List<String> list() {
        return StoreException.attempt(
                "list " + path,
                () -> held().stream()
                        .map(file -> file.getPath().getName())
                        .filter(name -> !name.startsWith(LOCK))
                        .sorted()
                        .toList());
    }

    List<FileStatus> held() throws IOException {
        try {
            return List.of(files.listStatus(path));
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    @Override
    public Optional<byte[]> read(String name) {
        Path file = new Path(path, name);
        return StoreException.attempt("read " + file, () -> {
            try (InputStream in = files.open(file)) {
                return Optional.of(in.readAllBytes());
            } catch (FileNotFoundException e) {
                return Optional.empty();
            }
        });
    }

    @Override
    public void write(String name, Content content) {
        Path file = new Path(path, name);
        StoreException.attempt("write " + file, () -> {
            try (OutputStream out = files.create(file, true)) {
                content.write(out);
            }
            return name;
        });
    }

    @Override
    public void move(String name, Folder to) {
        Path target = new Path(((HadoopFolder) to).path, name);
        StoreException.attempt("write " + target, () -> {
            files.delete(target, false);
            if (!files.rename(new Path(path, name), target)) {
                throw new IOException("the file system refused to rename it");
            }
            return name;
        });
    }

    @Override
    public void delete(String name) {
        StoreException.attempt("remove " + new Path(path, name), () -> files.delete(new Path(path, name), true));
    }

    @Override
    public Optional<Lock> lock() {
        try {
            return HeartbeatLock.take(this);
        } catch (IOException e) {
            throw new InputException(
                    "results cannot go to " + path + ": " + StoreException.cause(e) + ". Choose another --out.");
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
