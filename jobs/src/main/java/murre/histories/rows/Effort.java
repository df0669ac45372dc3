package murre.histories.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Words;
import murre.family.Family;
import murre.math.Indices;
import murre.settings.DataLocation;
import murre.table.Identity;
import murre.table.SmallTable;

/**
 * The occasions on which each site was run, with covariates of site and occasion.
 *
 * @param covariates the names of those that are read
 * @param sites by site and occasion, their values; or null where the site was not run
 */
public record Effort(String source, List<String> covariates, Map<String, String[][]> sites) implements Serializable {
    static Effort read(DataLocation file, Occasions occasions, ReadRequest request) {
        Family family = request.family();
        if (family.units().marked() && !family.holdsRecaptures()) {
            throw new InputException(
                    "data.effort does not apply to model = " + family.name() + ", which has no live recaptures.");
        }
        List<String> siteNames = Stream.of(request.data().site(), "site")
                .filter(name -> !name.isEmpty())
                .toList();
        SmallTable table = SmallTable.read(
                        file,
                        siteNames,
                        "with the columns " + siteNames.get(0) + " and year or occasion.",
                        request.log())
                .filled();
        int site = table.as("site", table.required(siteNames.toArray(String[]::new)));
        int when = table.as("occasion", table.required("year", "occasion", "visit", "season"));
        int amount = table.as("effort", table.position("effort"));
        int[] columns = Indices.which(
                table.names().size(),
                i -> i != site
                        && i != when
                        && !name(table.names().get(i), request).isEmpty());
        Arrays.stream(columns).forEach(column -> table.as("covariate", column));
        Map<String, List<Integer>> times = IntStream.range(0, occasions.count())
                .boxed()
                .collect(Collectors.groupingBy(
                        t -> Identity.value(occasions.labels().get(t))));
        Map<String, String[][]> sites = new HashMap<>();
        Map<List<String>, Long> lines = new HashMap<>();
        Set<String> outside = new TreeSet<>();
        for (int row = 0; row < table.size(); row++) {
            List<String> key = List.of(Identity.value(table.text(row, site)), Identity.value(table.text(row, when)));
            Long earlier = lines.put(key, table.lines()[row]);
            if (earlier != null) {
                throw table.mistake(row, "this site and occasion are already on line " + earlier + ".");
            }
            String[][] own = sites.computeIfAbsent(key.get(0), unseen -> new String[occasions.count()][]);
            String[] values =
                    Arrays.stream(columns).mapToObj(table.rows().get(row)::get).toArray(String[]::new);
            if (!times.containsKey(key.get(1))) {
                outside.add(table.text(row, when));
            } else if (amount < 0
                    || table.rows().get(row).get(amount).isEmpty()
                    || table.number(row, amount, effort -> effort >= 0, "0 or more") > 0) {
                times.get(key.get(1)).forEach(t -> own[t] = values);
            }
        }
        if (!outside.isEmpty()) {
            request.note(table.source() + " has rows for " + Words.list(outside)
                    + ", which were not used. The occasions are " + Words.list(occasions.labels()) + ".");
        }
        List<String> names = Arrays.stream(columns)
                .mapToObj(column -> name(table.names().get(column), request))
                .toList();
        if (!request.everything()) {
            table.covariates(names, request.analysis()::columnType);
        }
        return new Effort(table.source(), names, sites);
    }

    /** A column's name in the analysis, or empty if it is not needed. */
    private static String name(String column, ReadRequest request) {
        return request.everything()
                ? column
                : request.analysis().covariates().stream()
                        .filter(column::equalsIgnoreCase)
                        .findFirst()
                        .orElse("");
    }

    /** By occasion, the covariates of a site; or null where it was not run. */
    String[][] of(String site) {
        String[][] own = sites.get(Identity.value(site));
        if (own == null) {
            throw new InputException(
                    site.isEmpty()
                            ? "the site is missing, and data.effort needs it."
                            : source + " has no row for the site " + Words.quote(site) + ".");
        }
        return own;
    }
}
