package murre.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.StepCache;

/**
 * The finished steps of one run, a file each. docs/checkpoints.md gives the format. A step's checksum covers the digests of the
 * run's data and settings too, so that no step of another run can pass for its own.
 */
public final class Checkpoint implements StepCache {
    /** The name of its folder within the run's. */
    public static final String NAME = "checkpoint";

    private static final int FORMAT = 1;
    private static final String MANIFEST = "manifest";
    private static final String ENDING = ".step";
    private static final Pattern WHOLE =
            Pattern.compile("format (\\d+)\ndata (\\p{XDigit}{64})\nsettings (\\p{XDigit}{64})\n");

    private final Folder folder;
    private final Digests digests;
    private final Folder.Lock lock;
    private final Consumer<String> notes;
    private final Set<String> kept = new HashSet<>();

    /** What tells one run from another: SHA-256 digests of the data and of the settings. */
    public record Digests(String data, String settings) {}

    /** Opens that of a run whose folder is locked, or begins one. Ask {@link #owner} first. */
    public Checkpoint(Folder run, Digests digests, Folder.Lock lock, Consumer<String> notes) {
        this.digests = digests;
        this.lock = lock;
        this.notes = notes;
        folder = run.child(NAME);
        folder.list().stream().filter(name -> name.endsWith(ENDING)).forEach(kept::add);
        boolean begun = owner(run).isPresent();
        if (begun || !kept.isEmpty()) {
            notes.accept("Resuming from the checkpoint in " + run + ", with " + Words.count(kept.size())
                    + (kept.size() == 1 ? " step" : " steps") + " done.");
        }
        if (!begun) {
            if (!kept.isEmpty()) {
                notes.accept("The checkpoint's manifest is damaged, so it is written again.");
            }
            folder.write(MANIFEST, out -> out.write(manifest()));
        }
    }

    /** The run that a folder's checkpoint belongs to, if it has one that says. */
    public static Optional<Digests> owner(Folder run) {
        String text = new String(run.child(NAME).read(MANIFEST).orElse(new byte[0]), StandardCharsets.UTF_8);
        if (text.matches("(?s)format \\d+\n.*") && !text.startsWith("format " + FORMAT + "\n")) {
            throw new InputException(
                    run + " holds a checkpoint from a later version of Murre. Use that version, or another --out.");
        }
        Matcher whole = WHOLE.matcher(text);
        return whole.matches() ? Optional.of(new Digests(whole.group(2), whole.group(3))) : Optional.empty();
    }

    /** Whether a folder's checkpoint holds nothing but what a run puts there, among that the given results. */
    public static boolean holdsOnly(Folder run, Predicate<String> results) {
        return run.child(NAME).list().stream()
                .allMatch(name -> name.equals(MANIFEST) || name.endsWith(ENDING) || results.test(name));
    }

    private byte[] manifest() {
        return ("format " + FORMAT + "\ndata " + digests.data + "\nsettings " + digests.settings + "\n")
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public Optional<double[][]> recall(String step) {
        if (!kept.contains(step + ENDING)) {
            return Optional.empty();
        }
        ByteBuffer bytes = ByteBuffer.wrap(folder.read(step + ENDING).orElse(new byte[0]));
        int end = bytes.limit() - Integer.BYTES;
        if (end < 2 * Integer.BYTES || bytes.getInt(end) != checksum(step, bytes.array()) || bytes.getInt() != FORMAT) {
            notes.accept("The checkpoint's " + step + ENDING + " is cut short or damaged, so that step is done again.");
            return Optional.empty();
        }
        double[][] rows = new double[bytes.getInt()][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = new double[bytes.getInt()];
            bytes.asDoubleBuffer().get(rows[row]);
            bytes.position(bytes.position() + Double.BYTES * rows[row].length);
        }
        return Optional.of(rows);
    }

    @Override
    public void keep(String step, double[][] result) {
        ByteBuffer bytes = ByteBuffer.allocate(3 * Integer.BYTES
                + Arrays.stream(result)
                        .mapToInt(row -> Integer.BYTES + Double.BYTES * row.length)
                        .sum());
        bytes.putInt(FORMAT).putInt(result.length);
        for (double[] row : result) {
            bytes.putInt(row.length).asDoubleBuffer().put(row);
            bytes.position(bytes.position() + Double.BYTES * row.length);
        }
        bytes.putInt(checksum(step, bytes.array()));
        lock.confirm();
        folder.write(step + ENDING, out -> out.write(bytes.array()));
        kept.add(step + ENDING);
    }

    private int checksum(String step, byte[] file) {
        CRC32 sum = new CRC32();
        sum.update((digests.data + digests.settings + step).getBytes(StandardCharsets.UTF_8));
        sum.update(file, 0, file.length - Integer.BYTES);
        return (int) sum.getValue();
    }
}
