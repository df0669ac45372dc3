package murre.store;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.regex.Pattern;
import murre.data.InputException;

/** Paths and URLs as users give them. */
public final class Location {
    private static final Pattern URL = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

    private Location() {}

    /** Whether a location is a URL for Hadoop, and not a local path. */
    public static boolean isUrl(String location) {
        return URL.matcher(location).matches();
    }

    static Path path(String location) {
        return Path.of(location.replaceFirst("^file:(//(localhost)?)?(?=/)", ""));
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
        return isUrl(folder)
                ? HadoopFolder.resolve(folder, location)
                : Path.of(folder).resolve(location).normalize().toString();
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
