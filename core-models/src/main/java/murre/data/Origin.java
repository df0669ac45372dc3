package murre.data;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where rows come from, for messages. A row's line is one number, with its file in the high bits.
 *
 * @param name the name of the file, folder or pattern
 * @param files the name of each file that was read
 */
public record Origin(String name, List<String> files) implements Serializable {
    private static final int LINE_BITS = 40;

    public static Origin of(String name) {
        return new Origin(name, List.of(name));
    }

    /** These files, and then one more. */
    public Origin and(String file) {
        return new Origin(name, Stream.concat(files.stream(), Stream.of(file)).toList());
    }

    /** The number for a line of a file, which is counted from 0. */
    public static long line(int file, long line) {
        return ((long) file << LINE_BITS) + line;
    }

    /** The name of a line's file. */
    public String file(long line) {
        return files.get((int) (line >> LINE_BITS));
    }

    /** A line's number within its file. */
    public static long number(long line) {
        return line & ((1L << LINE_BITS) - 1);
    }

    /** The place of a line, such as "birds.csv line 3". */
    public String at(long line) {
        return file(line) + " line " + number(line);
    }

    /** The places of some lines, in their order. */
    public String at(Collection<Long> lines) {
        return lines.size() > 1 && files.size() == 1
                ? files.get(0) + " lines " + Words.list(lines)
                : Words.list(lines.stream().map(this::at).toList());
    }
}
