package murre.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Writes raw encounters as a ringing centre holds them, a file for each year, so that a bird's rows lie far apart. Survival is
 * 0.7 for females and 0.6 for males, and recapture 0.4. It needs no other class, so {@code java Encounters.java ROWS FOLDER} runs it.
 */
public final class Encounters {
    private static final int FIRST_YEAR = 2010;
    private static final int YEARS = 11;

    private Encounters() {}

    /** Takes the least number of rows, and the folder. */
    public static void main(String[] arguments) throws IOException {
        long wanted = Long.parseLong(arguments[0]);
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        List<Writer> files = new ArrayList<>();
        for (int t = 0; t < YEARS; t++) {
            files.add(Files.newBufferedWriter(folder.resolve((FIRST_YEAR + t) + ".csv")));
            files.get(t).write("ring,date,sex\n");
        }
        SplittableRandom random = new SplittableRandom(1);
        long rows = 0;
        for (long bird = 0; rows < wanted; bird++) {
            boolean female = random.nextBoolean();
            int first = random.nextInt(YEARS - 1);
            for (int t = first; t < YEARS && (t == first || random.nextDouble() < (female ? 0.7 : 0.6)); t++) {
                if (t == first || random.nextDouble() < 0.4) {
                    files.get(t)
                            .write("R" + (1_000_000_000 + bird) + "," + (FIRST_YEAR + t) + "-06-"
                                    + random.nextInt(10, 31) + (female ? ",F\n" : ",M\n"));
                    rows++;
                }
            }
        }
        for (Writer file : files) {
            file.close();
        }
    }
}
