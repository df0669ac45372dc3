package murre.store;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.InputException;

/** Paths and URLs as users give them. */
public final class Location {
    private static final Pattern URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

    private static final Pattern WILDCARD = Pattern.compile("[*?]");

    private Location() {}

    /** Whether a location is a URL for Hadoop, and not a local path. */
    public static boolean isUrl(String location) {
        return URL.matcher(location).matches();
    }

    /** Whether this process is YARN's application master, as in cluster mode. Its working folder is then deleted when it ends. */
    public static boolean insideYarn() {
        return "yarn".equals(System.getProperty("spark.master"))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    /** Refuses a place for results that would not outlast this process. */
    public static void requireLasting(Path path) {
        if (insideYarn() && !path.isAbsolute()) {
            throw new InputException("results cannot go to " + path
                    + ", because YARN deletes the driver's working folder. Give --out as a URL or a full path.");
        }
    }

    /** On Windows, a URL has a slash before the letter of its drive. */
    static Path path(String location) {
        String drive = File.separatorChar == '/' ? "" : "(/(?=[a-zA-Z]:))?";
        return Path.of(location.replaceFirst("^file:(//(localhost)?)?(?=/)" + drive, ""));
    }

    /** A local path with forward slashes, which Windows takes too. */
    public static String slashed(String path) {
        return path.replace(File.separatorChar, '/');
    }

    /** How much of a local location comes before the part with its first wildcard. Windows allows none in a {@link Path}. */
    public static int beforeWildcard(String location) {
        Matcher wildcard = WILDCARD.matcher(location);
        return wildcard.find() ? parent(location.substring(0, wildcard.start())).length() : location.length();
    }

    /** A local path or pattern in full. */
    public static String absolute(String location) {
        return resolve(Path.of("").toAbsolutePath().toString(), location);
    }

    /** The folder that holds a file, with a slash at its end; or the empty string for the working folder. */
    public static String parent(String file) {
        return file.substring(0, Math.max(file.lastIndexOf('/'), file.lastIndexOf(File.separatorChar)) + 1);
    }

    /** The last part of a location. */
    public static String name(String file) {
        return file.substring(parent(file).length());
    }

    /** A location as seen from a folder, which may be a URL. */
    public static String resolve(String folder, String location) {
        if (isUrl(location)) {
            return location;
        }
        if (isUrl(folder)) {
            return HadoopFolder.resolve(folder, location);
        }
        int plain = beforeWildcard(location);
        String start = Path.of(folder)
                .resolve(location.substring(0, plain))
                .normalize()
                .toString();
        boolean joined = plain == location.length() || start.isEmpty() || start.endsWith(File.separator);
        return start + (joined ? "" : File.separator) + location.substring(plain);
    }

    /** At most so many bytes from the start of the file at a URL. */
    public static byte[] read(String url, int most) {
        try {
            return HadoopFolder.read(url, most);
        } catch (java.io.FileNotFoundException e) {
            throw new InputException(url + " does not exist, or is not a file.");
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(url + " cannot be read: " + StoreException.cause(e) + ".");
        }
    }
}
