package murre.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.math.KernelChoice;

/** Runs a small command of each kind, so that the launcher can record the classes that they load. It is no part of the interface. */
public final class ClassArchiveWarmUp {
    private static final List<String> SMALL = List.of(
            "fit notebooks-data/scr.conf --set target-ess=100 --out OUT/scr",
            "check notebooks-data/cjs.conf",
            "convert notebooks-data/cjs.conf --out OUT/birds.inp",
            "fit OUT/birds.inp --method ml --phi ~time --out OUT/mark",
            "fit notebooks-data/cjs.conf --method ml --out OUT/ml",
            "fit notebooks-data/cjs.conf --method mcmc --out OUT/mcmc",
            "fit notebooks-data/occupancy.conf --method ml --out OUT/occupancy");

    private static final List<String> WITH_SPARK_OR_HADOOP = List.of(
            "convert notebooks-data/cjs.conf --out OUT/birds.parquet",
            "check OUT/birds.parquet",
            "fit conf/guillemots.conf --set subsample.count=2 --set subsample.draws=100 --set target-ess=100 --out OUT/spark");

    private ClassArchiveWarmUp() {}

    /** Takes Murre's own folder, an empty one for the results, and whether the record is an ahead-of-time cache. */
    public static void main(String[] arguments) {
        PrintWriter log = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        List<String> commands = new ArrayList<>(SMALL);
        if (Boolean.parseBoolean(arguments[2])) {
            // Java loads all the classes of that cache at every start, so it leaves out Spark's. It can hold none of
            // the vector module.
            KernelChoice.preferScalar();
        } else {
            commands.addAll(WITH_SPARK_OR_HADOOP);
        }
        for (String command : commands) {
            String[] words = command.split(" ", -1);
            Arrays.setAll(
                    words,
                    i -> words[i].startsWith("OUT/")
                            ? arguments[1] + words[i].substring(3)
                            : words[i].endsWith(".conf") ? arguments[0] + "/" + words[i] : words[i]);
            Main.run(words, log, log);
        }
    }
}
