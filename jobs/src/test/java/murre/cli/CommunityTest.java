package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Occupancy with a row for each species and site. */
class CommunityTest {
    private static final String MODEL =
            "model = occupancy, data.species = species, formulas { psi = \"~ x + (1 + x || species)\", p = \"~ (1 | species)\" }\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"method = ml", "method = mcmc, target-ess = 400"})
    void richnessIsTheSumOverASitesSpecies(String method) throws IOException {
        Project project = new Project(folder)
                .simulated(
                        MODEL
                                + "simulate { sites = 40, visits = 3, covariates { species = \"levels(15)\", x = \"normal(0, 1)\" }, values { \"psi.intercept\" = 0, \"psi.x\" = 0.5, \"psi.sd\" = 0.8, p = 0.5, \"p.sd\" = 0.6 } }");
        project.fit(MODEL + method).expecting(0);
        List<Map<String, String>> richness = project.table("richness.csv");
        List<Map<String, String>> presences = project.table("sites.csv");
        assertThat(richness).hasSize(40);
        assertThat(presences).hasSize(600).extracting(row -> row.get("species")).contains("species01", "species15");
        for (Map<String, String> site : richness) {
            double[] chances = presences.stream()
                    .filter(row -> row.get("site").equals(site.get("site")))
                    .mapToDouble(row -> Double.parseDouble(row.get("estimate")))
                    .toArray();
            assertThat(Double.parseDouble(site.get("estimate")))
                    .isCloseTo(Arrays.stream(chances).sum(), within(0.05));
            // The species share parameters, which adds a little to the variance of independent presences.
            assertThat(Double.parseDouble(site.get("sd")))
                    .isCloseTo(
                            Math.sqrt(Arrays.stream(chances)
                                    .map(chance -> chance * (1 - chance))
                                    .sum()),
                            withinPercentage(12));
        }
    }

    @Test
    void visitsGiveTheSameUnitsAsRows() throws IOException {
        String model = "model = occupancy, data.species = species, formulas.psi = \"~ species\"";
        IntBinaryOperator found = (unit, visit) -> (unit * 7 + visit * visit * unit) % 5 < 2 ? 1 : 0;
        IntFunction<String> names = unit -> "s" + unit / 2 + "," + (unit % 2 == 0 ? "wren" : "robin") + ",";
        Project project = new Project(folder)
                .data(Project.table(
                        "site,species,y.1,y.2",
                        40,
                        unit -> names.apply(unit) + found.applyAsInt(unit, 0) + "," + found.applyAsInt(unit, 1)));
        double wide = project.likelihood(model);
        assertThat(project.warnings(model)).isEmpty();
        project.data(Project.table(
                "site,species,visit,y",
                80,
                row -> names.apply(row / 2) + (1 + row % 2) + "," + found.applyAsInt(row / 2, row % 2)));
        assertThat(project.likelihood(model)).isCloseTo(wide, within(1e-8));
        assertThat(project.table("richness.csv")).hasSize(20);
        project.data("site,species,y.1,y.2\na,wren,1,0\nb,wren,0,0\na,robin,1,1\na,wren,0,1\n");
        assertThat(project.warnings(model)).contains("one row for each species and site");
    }
}
