package murre.histories;

import java.io.Serializable;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import murre.data.Units;
import murre.diagnostics.Sample;
import murre.histories.read.DataSummary;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.HiddenNumbers;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.output.Csv;
import murre.table.Identity;

/** {@code richness.csv}: how many of the listed species are at each site of a community occupancy model. */
final class Richness {
    static final String FILE = "richness.csv";

    /** The draws times the rows come to this, within the next two limits. */
    private static final double BUDGET = 2e7;

    private static final int FEWEST_DRAWS = 100;
    private static final int MOST_DRAWS = 1000;

    private Richness() {}

    /**
     * One site.
     *
     * @param sums as {@link HiddenNumbers#byGroup} gives them
     */
    private record Site(String name, long line, double[][] sums) implements Serializable {
        Site plus(Site other) {
            Site first = line <= other.line ? this : other;
            return new Site(
                    first.name, first.line, Doubles.rows(sums.length, s -> DataSummary.add(sums[s], other.sums[s])));
        }
    }

    /**
     * The sd has two parts: that of the parameters, and that of presence given them. Without draws, the estimate is that at the
     * maximum, and the sd comes from draws of the normal approximation.
     */
    static Consumer<Writer> table(FullLikelihood<BlockLikelihood> full, Fit fit, List<String> seasons, long seed) {
        int count = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, BUDGET / full.work()));
        RandomStream random = RandomStream.of(seed, "richness");
        double[][] points = fit.curvature()
                .map(top -> Doubles.rows(count, k -> k == 0 ? top.values() : top.draw(random)))
                .orElseGet(() -> fit.draws().orElseThrow().thinned(count));
        int level = IntegrationCheck.choose(full, new double[][] {points[0]});
        int seasonCount = seasons.size();
        Map<String, Site> sites = new HashMap<>();
        full.blocks()
                .each(block -> sites(block, seasonCount, points, level))
                .forEach(part -> part.forEach((key, site) -> sites.merge(key, site, Site::plus)));
        List<String> header =
                seasonCount > 1 ? List.of("site", "season", "estimate", "sd") : List.of("site", "estimate", "sd");
        return Csv.table(
                header,
                out -> sites.values().stream()
                        .sorted(Comparator.comparingLong(Site::line))
                        .forEachOrdered(site -> {
                            for (int s = 0; s < seasonCount; s++) {
                                double[] means = Arrays.copyOf(site.sums[s], points.length);
                                double estimate = fit.curvature().isPresent() ? means[0] : Sample.mean(means);
                                double variance = Sample.variance(means) + site.sums[s][points.length];
                                double sd = variance < 1e-12 ? 0 : Math.sqrt(variance);
                                out.accept(
                                        seasonCount > 1
                                                ? Stream.of(site.name, seasons.get(s), estimate, sd)
                                                : Stream.of(site.name, estimate, sd));
                            }
                        }));
    }

    private static Map<String, Site> sites(BlockLikelihood block, int seasons, double[][] points, int level) {
        Units units = block.units();
        IntFunction<String> name = row -> String.valueOf(Objects.requireNonNullElse(
                units.columns().get(units.columns().size() - 1).value(row), ""));
        Map<String, double[][]> sums =
                HiddenNumbers.byGroup(block, seasons, points, level, row -> Identity.key(name.apply(row)));
        Map<String, Site> sites = new HashMap<>();
        for (int row = 0; row < units.size(); row++) {
            String key = Identity.key(name.apply(row));
            if (sums.containsKey(key)) {
                sites.merge(
                        key,
                        new Site(name.apply(row), units.lines()[row], sums.get(key)),
                        (one, other) -> one.line <= other.line ? one : other);
            }
        }
        return sites;
    }
}
