package murre.source.open;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import murre.cluster.Cluster;
import murre.cluster.Submission;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.math.Indices;
import murre.settings.AnalysisSource;
import murre.settings.DataLocation;
import murre.source.Input;
import murre.source.LocalInput;
import murre.store.Location;
import murre.text.HeadedFile;
import murre.text.Packed;
import murre.text.TextFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** Finds the files that a path names, and chooses who reads them. */
public final class Inputs {
    /** Text up to this size in all is read whole, on the driver. */
    private static final long SMALL = 16L << 20;

    private static final int MOST_FILES = 5000;

    private Inputs() {}

    /** The rows of a table in Spark. */
    public static Input of(org.apache.spark.sql.Dataset<org.apache.spark.sql.Row> table, Cluster cluster) {
        return DatasetInput.of(table, cluster);
    }

    public static Input open(DataLocation data, Cluster cluster, Consumer<String> notes) {
        LocatedText location = data.path();
        if (data.database().isPresent()) {
            return DatasetInput.database(data.database().get(), cluster);
        }
        String name = data.fileName();
        try {
            if (!AnalysisSource.isUrl(location.text())) {
                return local(name, location.read(Inputs::matching), data, cluster, notes);
            }
            Configuration configuration = cluster.hadoop();
            return byTasks(
                    onSpark(name, matching(location.text(), configuration), configuration, cluster), data, notes);
        } catch (IOException | IllegalArgumentException e) {
            throw location.mistake(location.text() + " cannot be read: " + e.getMessage());
        }
    }

    private static boolean visible(String name) {
        return !name.startsWith(".") && !name.startsWith("_") && !name.startsWith("~$");
    }

    private static <T> List<T> some(List<T> files, Object location) {
        if (files.isEmpty() || files.size() > MOST_FILES) {
            throw new InputException(location
                    + (files.isEmpty()
                            ? " does not exist, or holds no file."
                            : " has more than " + Words.count(MOST_FILES) + " files, which is the limit."));
        }
        return files;
    }

    /** The files of a path, a folder or a pattern. A name that exists is never taken for a pattern. */
    private static List<Path> matching(String location) {
        if (new File(location).exists()) {
            Path path = Path.of(location);
            return Files.isDirectory(path)
                    ? some(children(path, "*").filter(Files::isRegularFile).toList(), path)
                    : List.of(path);
        }
        Path plain = Path.of(location.substring(0, Location.beforeWildcard(location)));
        String root = Objects.toString(plain.getRoot(), "");
        List<Path> found = List.of(Path.of(root));
        for (String part : Location.slashed(location).substring(root.length()).split("/", -1)) {
            found = found.stream()
                    .flatMap(folder -> new File(folder.toAbsolutePath().toFile(), part).exists()
                            ? Stream.of(folder.resolve(part))
                            : children(folder, part))
                    .toList();
        }
        return some(found.stream().filter(Files::isRegularFile).toList(), location);
    }

    private static Stream<Path> children(Path folder, String pattern) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, pattern)) {
            listing.forEach(found::add);
        } catch (IOException | PatternSyntaxException e) {
            return Stream.of();
        }
        return found.stream()
                .filter(child -> visible(String.valueOf(child.getFileName())))
                .sorted();
    }

    private static List<FileStatus> matching(String url, Configuration configuration) throws IOException {
        org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(url);
        FileSystem files = path.getFileSystem(configuration);
        boolean exists = files.exists(path);
        if (exists && !files.getFileStatus(path).isDirectory()) {
            return List.of(files.getFileStatus(path));
        }
        FileStatus[] found =
                exists ? files.listStatus(path) : Objects.requireNonNullElse(files.globStatus(path), new FileStatus[0]);
        return some(
                Arrays.stream(found)
                        .filter(file -> file.isFile() && visible(file.getPath().getName()))
                        .sorted()
                        .toList(),
                url);
    }

    /** Files are named from the folder that they share. */
    private static Origin origin(String name, List<String> paths) {
        String shared = paths.get(0).substring(0, paths.get(0).lastIndexOf('/') + 1);
        for (String path : paths) {
            while (!path.startsWith(shared)) {
                shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
            }
        }
        int cut = shared.length();
        return new Origin(name, paths.stream().map(path -> path.substring(cut)).toList());
    }

    private static Input local(
            String name, List<Path> paths, DataLocation data, Cluster cluster, Consumer<String> notes)
            throws IOException {
        long size = 0;
        for (Path path : paths) {
            size += size > SMALL || !Files.isReadable(path) ? 0 : size(path);
        }
        Origin origin = origin(
                name, paths.stream().map(Path::toString).map(Location::slashed).toList());
        if (size <= SMALL) {
            return decoded(origin, file -> TextFile.bytes(paths.get(file)), data, notes);
        }
        return byTasks(
                cluster.local() || paths.stream().anyMatch(Submission::sent)
                        ? DataFiles.onThreads(origin, paths, cluster)
                        : onSpark(name, paths, cluster),
                data,
                notes);
    }

    private static DataFiles onSpark(String name, List<Path> paths, Cluster cluster) throws IOException {
        Configuration configuration = cluster.hadoop();
        List<FileStatus> files = new ArrayList<>();
        for (Path path : paths) {
            files.add(FileSystem.getLocal(configuration)
                    .getFileStatus(
                            new org.apache.hadoop.fs.Path(path.toAbsolutePath().toUri())));
        }
        return onSpark(name, files, configuration, cluster);
    }

    private static DataFiles onSpark(
            String name, List<FileStatus> files, Configuration configuration, Cluster cluster) {
        Origin origin = origin(
                name, files.stream().map(file -> file.getPath().toString()).toList());
        return DataFiles.onSpark(origin, files, configuration, cluster);
    }

    /** How much text there is to parse line by line. A workbook or a MARK file is always read whole, and Parquet never. */
    private static long size(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return 0;
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            in.mark(4);
            byte[] start = in.readNBytes(4);
            in.reset();
            if (Packed.isZip(start)
                    || Packed.isOldWorkbook(start)
                    || path.toString().toLowerCase(Locale.ROOT).endsWith(".inp")) {
                return 0;
            }
            return Packed.isParquet(start)
                    ? SMALL + 1
                    : Packed.isGzip(start) ? Packed.size(new GZIPInputStream(in), SMALL) : Files.size(path);
        }
    }

    private static Input decoded(Origin origin, IntFunction<byte[]> bytes, DataLocation data, Consumer<String> notes) {
        List<TextFile> files = Indices.list(
                origin.files().size(),
                file -> TextFile.decode(origin.files().get(file), bytes.apply(file), data.decoding(), notes));
        return new LocalInput(
                origin,
                Words.list(files.stream().map(TextFile::encoding).distinct().toList()),
                files.stream().map(TextFile::text).toList());
    }

    private static Input byTasks(DataFiles files, DataLocation data, Consumer<String> notes) throws IOException {
        byte[] start = files.files().get(0).start();
        if (Packed.isParquet(start)) {
            return ParquetInput.open(files, data, notes);
        }
        RangeInput input = new RangeInput(files, data.decoding());
        // E-SURGE's comments may span lines, so they cannot be found range by range.
        boolean whole = Packed.isZip(start)
                || Packed.isOldWorkbook(start)
                || (files.length() <= TextFile.MOST_BYTES && HeadedFile.recognises(String.join("\n", input.sample(0))));
        return whole ? decoded(files.origin(), input::bytes, data, notes) : input;
    }
}
