package murre.histories;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.family.HiddenNumber;
import murre.fit.Supplement;
import murre.inference.assess.SiteEstimates;
import murre.math.Indices;
import murre.output.Csv;

/** The hidden numbers of a study of sites, as they are written. */
record SiteResults(HiddenNumber hidden, List<String> seasons, SiteEstimates estimates) {
    static final String FILE = "sites.csv";

    private boolean seasonal() {
        return estimates.totals().size() > 1;
    }

    List<Supplement.Total> totals() {
        return Indices.list(
                estimates.totals().size(),
                s -> new Supplement.Total(
                        hidden.name(),
                        seasonal() ? Map.of("season", seasons.get(s)) : Map.of(),
                        estimates.totals().get(s)));
    }

    /** The sites in the order of the file. */
    Consumer<Writer> table() {
        List<String> header = new ArrayList<>(List.of("site", "species", "season", "estimate", "sd"));
        header.removeIf(name -> name.equals("species")
                ? estimates.blocks().get(0).species() == null
                : name.equals("season") && !seasonal());
        return Csv.table(
                header,
                out -> estimates.blocks().stream()
                        .flatMap(block ->
                                IntStream.range(0, block.lines().length).mapToObj(row -> new Site(block, row)))
                        .sorted(Comparator.comparingLong(site -> site.block.lines()[site.row]))
                        .forEachOrdered(site -> rows(site, out)));
    }

    private record Site(SiteEstimates.Block block, int row) {}

    private void rows(Site site, Consumer<Stream<?>> out) {
        Object name = Objects.requireNonNullElse(site.block.names().value(site.row), "");
        for (int s = 0; s < estimates.totals().size(); s++) {
            double mean = site.block.numbers().means()[s][site.row];
            double sd = site.block.numbers().sds()[s][site.row];
            Column species = site.block.species();
            out.accept(Stream.of(
                            name,
                            species == null ? null : Objects.requireNonNullElse(species.value(site.row), ""),
                            seasonal() ? seasons.get(s) : null,
                            mean,
                            sd)
                    .filter(Objects::nonNull));
        }
    }
}
