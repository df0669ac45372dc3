package murre.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Runs a small command of each kind, so that the launcher can record the classes that they load. It is no part of the interface. */
public final class ClassArchiveWarmUp {
    private static final List<String> COMMANDS = List.of(
            "check notebooks-data/cjs.conf",
            "convert notebooks-data/cjs.conf --out OUT/birds.inp",
            "fit OUT/birds.inp --method ml --phi ~time --out OUT/mark",
            "convert notebooks-data/cjs.conf --out OUT/birds.parquet",
            "check OUT/birds.parquet",
            "fit notebooks-data/cjs.conf --method ml --out OUT/ml",
            "fit notebooks-data/occupancy.conf --method ml --out OUT/occupancy",
            "fit notebooks-data/scr.conf --set target-ess=100 --out OUT/scr",
            "fit conf/guillemots.conf --set subsample.count=2 --set subsample.draws=100 --set target-ess=100 --out OUT/spark");

    private ClassArchiveWarmUp() {}

    /** Takes Murre's own folder, and an empty one for the results. */
    public static void main(String[] folders) {
        PrintWriter log = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        for (String command : COMMANDS) {
            String[] words = command.split(" ", -1);
            Arrays.setAll(
                    words,
                    i -> words[i].startsWith("OUT/")
                            ? folders[1] + words[i].substring(3)
                            : words[i].endsWith(".conf") ? folders[0] + "/" + words[i] : words[i]);
            Main.run(words, log, log);
        }
    }
}
