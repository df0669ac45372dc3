package murre.store;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * Local files for Hadoop, through Java alone. On Windows, Hadoop's own class needs {@code winutils.exe} to read or set a permission, and
 * {@code hadoop.dll} to list a folder.
 */
public final class WindowsFileSystem extends LocalFileSystem {
    public WindowsFileSystem() {
        super(new Raw());
    }

    /** The settings of Hadoop that choose this class on Windows; elsewhere none. */
    public static Map<String, String> settings() {
        return System.getProperty("os.name").startsWith("Windows")
                ? Map.of("fs.file.impl", WindowsFileSystem.class.getName())
                : Map.of();
    }

    /** The same without files of checksums. It serves on every platform. */
    public static final class Raw extends RawLocalFileSystem {
        /** A new file keeps the permissions that the system gave it. */
        @Override
        public void setPermission(Path path, FsPermission permission) {}

        /** Hadoop's status looks up its permissions when they are first asked for. This one has the default. */
        @Override
        public FileStatus getFileStatus(Path path) throws IOException {
            FileStatus lazy = super.getFileStatus(path);
            return new FileStatus(
                    lazy.getLen(),
                    lazy.isDirectory(),
                    lazy.getReplication(),
                    lazy.getBlockSize(),
                    lazy.getModificationTime(),
                    lazy.getPath());
        }

        @Override
        public FileStatus[] listStatus(Path path) throws IOException {
            File folder = pathToFile(path);
            if (!folder.isDirectory()) {
                return new FileStatus[] {getFileStatus(path)};
            }
            String[] names = folder.list();
            if (names == null) {
                throw new IOException(folder + " cannot be listed");
            }
            List<FileStatus> held = new ArrayList<>();
            for (String name : names) {
                held.add(getFileStatus(new Path(path, new Path(null, null, name))));
            }
            return held.toArray(FileStatus[]::new);
        }
    }
}
