package murre.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs a small command of each kind, so that the launcher can record the classes that they load. It is no part of the interface. */
public final class ClassArchiveWarmUp {
    private ClassArchiveWarmUp() {}

    /** Takes Murre's own folder, and an empty one for the results. */
    public static void main(String[] folders) {
        String examples = folders[0] + "/notebooks-data/";
        String guillemots = folders[0] + "/conf/guillemots.conf";
        String out = folders[1] + "/";
        List<List<String>> commands = List.of(
                List.of("check", examples + "cjs.conf"),
                List.of("convert", examples + "cjs.conf", "--out", out + "birds.inp"),
                List.of("fit", out + "birds.inp", "--method", "ml", "--phi", "~ time", "--out", out + "mark"),
                List.of("fit", examples + "cjs.conf", "--method", "ml", "--out", out + "ml"),
                List.of("fit", examples + "scr.conf", "--set", "target-ess=100", "--out", out + "scr"),
                List.of(
                        "fit",
                        guillemots,
                        "--set",
                        "subsample.count=2",
                        "--set",
                        "subsample.draws=100",
                        "--set",
                        "target-ess=100",
                        "--out",
                        out + "spark"));
        PrintWriter log = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        commands.forEach(command -> Main.run(command.toArray(String[]::new), log, log));
    }
}
