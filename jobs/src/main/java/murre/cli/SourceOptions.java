package murre.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import murre.data.InputException;
import murre.data.Words;
import murre.settings.AnalysisSource;
import murre.settings.Database;
import murre.store.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which analysis and data are meant. */
final class SourceOptions {
    @Parameters(paramLabel = "ANALYSIS.conf|DATA", description = "An analysis file, or a file of data.")
    private String target = "";

    @Option(names = "--data", paramLabel = "PATH", description = "Replaces data.path.")
    private @Nullable String data;

    @Option(
            names = "--groups",
            paramLabel = "NAME=A,B",
            description =
                    "A factor and its levels, for the count columns of a MARK file. May be repeated; the first varies fastest.")
    private List<String> groups = new ArrayList<>();

    @Option(
            names = "--covariates",
            paramLabel = "A,B",
            description = "The names of the covariate columns of a MARK file.")
    private @Nullable String covariates;

    /** Whether the argument is an analysis file, and not data. */
    boolean isAnalysis() {
        return target.toLowerCase(Locale.ROOT).matches(".*\\.(conf|hocon)(\\.txt)?");
    }

    /** The argument's name, without its folder and ending. The address of a database may hold a password. */
    String stem() {
        return Database.isUrl(target) ? "database" : stem(target);
    }

    static String stem(String file) {
        return Location.name(file).replaceAll("\\.[^.]*$", "");
    }

    AnalysisSource source(CommonOptions common, Console console) {
        AnalysisSource source =
                common.apply(isAnalysis() ? AnalysisSource.read(target, console::note) : AnalysisSource.ofData(target));
        source = source.withData(data);
        source = covariates == null
                ? source
                : source.with("data.covariates", List.of(covariates.split(",", -1)), "--covariates");
        List<Map<String, List<String>>> factors =
                groups.stream().map(SourceOptions::factor).toList();
        return groups.isEmpty() ? source : source.with("data.groups", factors, "--groups");
    }

    private static Map<String, List<String>> factor(String declaration) {
        String[] parts = declaration.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw new InputException("--groups " + Words.quote(declaration)
                    + " should name a factor and its levels, as in --groups sex=male,female.");
        }
        return Map.of(parts[0].strip(), List.of(parts[1].split(",", -1)));
    }
}
