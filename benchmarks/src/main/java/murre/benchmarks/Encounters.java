package murre.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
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

    /** Takes the least number of rows, and the folder. With a third argument the rows seldom repeat: each has any day of the year, and one of so many sites. */
    public static void main(String[] arguments) throws IOException {
        long wanted = Long.parseLong(arguments[0]);
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        int sites = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 0;
        List<Writer> files = new ArrayList<>();
        for (int t = 0; t < YEARS; t++) {
            files.add(Files.newBufferedWriter(folder.resolve((FIRST_YEAR + t) + ".csv")));
            files.get(t).write(sites > 0 ? "ring,date,sex,site\n" : "ring,date,sex\n");
        }
        SplittableRandom random = new SplittableRandom(1);
        long rows = 0;
        for (long bird = 0; rows < wanted; bird++) {
            boolean female = random.nextBoolean();
            int first = random.nextInt(YEARS - 1);
            for (int t = first; t < YEARS && (t == first || random.nextDouble() < (female ? 0.7 : 0.6)); t++) {
                if (t == first || random.nextDouble() < 0.4) {
                    LocalDate day = sites > 0
                            ? LocalDate.ofYearDay(FIRST_YEAR + t, random.nextInt(1, 366))
                            : LocalDate.of(FIRST_YEAR + t, 6, random.nextInt(10, 31));
                    files.get(t)
                            .write("R" + (1_000_000_000 + bird) + "," + day + (female ? ",F" : ",M")
                                    + (sites > 0 ? ",S" + bird % sites : "") + "\n");
                    rows++;
                }
            }
        }
        for (Writer file : files) {
            file.close();
        }
    }
}
