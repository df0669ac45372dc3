package murre.histories;

import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Occasions;
import murre.family.HiddenNumber;
import murre.fit.FitResult;
import murre.inference.sites.SiteEstimates;
import murre.likelihood.HiddenNumbers;
import murre.output.Csv;

/** The hidden numbers of a study of sites, as they are written. */
record SiteResults(HiddenNumber hidden, Occasions occasions, SiteEstimates estimates) {
    static final String FILE = "sites.csv";

    private boolean seasonal() {
        return estimates.totals().size() > 1;
    }

    private List<String> seasons() {
        return occasions.labels().stream().distinct().toList();
    }

    List<FitResult.Total> totals() {
        return IntStream.range(0, estimates.totals().size())
                .mapToObj(s -> new FitResult.Total(
                        hidden.name(),
                        seasonal() ? Map.of("season", seasons().get(s)) : Map.of(),
                        estimates.totals().get(s)))
                .toList();
    }

    /** The sites in the order of the file. */
    Consumer<Writer> table() {
        List<String> header =
                seasonal() ? List.of("site", "season", "estimate", "sd") : List.of("site", "estimate", "sd");
        List<String> seasons = seasons();
        return Csv.table(
                header,
                out -> estimates.blocks().stream()
                        .flatMap(block ->
                                IntStream.range(0, block.lines().length).mapToObj(row -> Map.entry(block, row)))
                        .sorted(Comparator.comparingLong(site -> site.getKey().lines()[site.getValue()]))
                        .forEachOrdered(site -> {
                            HiddenNumbers numbers = site.getKey().numbers();
                            int row = site.getValue();
                            Object name = Objects.requireNonNullElse(
                                    site.getKey().names().value(row), "");
                            for (int s = 0; s < numbers.means().length; s++) {
                                out.accept(
                                        seasonal()
                                                ? Stream.of(
                                                        name,
                                                        seasons.get(s),
                                                        numbers.means()[s][row],
                                                        numbers.sds()[s][row])
                                                : Stream.of(name, numbers.means()[s][row], numbers.sds()[s][row]));
                            }
                        }));
    }
}
