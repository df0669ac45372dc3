package murre.output;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import murre.fit.FitResult;
import murre.spatial.DensityGrid;

/** The tables and maps of a run, by the names of their files. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Those that an outcome has. */
    public static Map<String, Consumer<Writer>> of(FitResult outcome, Summary summary, EstimateTable estimates) {
        Map<String, Consumer<Writer>> files = new LinkedHashMap<>();
        files.put("summary.csv", out -> Tables.summary(summary, new Csv(out)));
        files.put("estimates.csv", estimates::write);
        outcome.fit()
                .draws()
                .ifPresent(draws ->
                        files.put("draws.csv", out -> Tables.draws(draws, summary.quantities(), new Csv(out))));
        outcome.extras()
                .subsampling()
                .ifPresent(result -> files.put(
                        "subsamples.csv", out -> Tables.subsamples(result, summary.quantities(), new Csv(out))));
        outcome.extras()
                .surface()
                .ifPresent(surface -> files.put("density.asc", out -> DensityGrid.density(surface.get(), out)));
        outcome.extras()
                .listings()
                .forEach(listing -> files.put(listing.file(), out -> Tables.listing(listing, new Csv(out))));
        return files;
    }
}
