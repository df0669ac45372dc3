package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Occupancy with p fixed at 1 against logistic regressions in R, on {@link Plots}. The values are from glmmTMB 1.1.5, lme4 1.1-31,
 * mgcv 1.8-41 and glm, with the same formulas unless a comment gives another.
 */
class RegressionPeersTest extends InProject {

    @BeforeEach
    void writePlots() throws IOException {
        project.data(Plots.table());
    }

    private void fit(String formula, double likelihood) throws IOException {
        assertThat(project.likelihood(analysis(formula))).isCloseTo(likelihood, within(1e-3));
    }

    private static String analysis(String formula) {
        return "model = occupancy, fixed { p = 1 }, formulas.psi = \"~ " + formula + '"';
    }

    private void assertEstimate(String name, double estimate) throws IOException {
        assertThat(project.summary(name, "estimate"))
                .as(name)
                .isCloseTo(estimate, within(0.01 * project.summary(name, "sd")));
    }

    private void assertEstimate(String name, double estimate, double error) throws IOException {
        assertEstimate(name, estimate);
        assertThat(project.summary(name, "sd")).as(name).isCloseTo(error, withinPercentage(0.5));
    }

    private double[] predicted(String values, String column) throws IOException {
        return project.predicted(values).stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    @Test
    void correlatedSlopesAreThoseOfGlmmTmb() throws IOException {
        fit("x + (1 + x | region)", -1959.87198);
        assertEstimate("psi.intercept", -0.1146284, 0.1018035);
        assertEstimate("psi.x", 0.2750157, 0.0657256);
        assertEstimate("psi.sd[region]", 0.593734);
        assertEstimate("psi.sd[x:region]", 0.327661);
        assertEstimate("psi.cor[region,x:region]", 0.7823751);
        assertEstimate("psi.region[r00]", 0.9508929);
        assertEstimate("psi.x:region[r00]", 0.2123416);
        assertThat(predicted("x,region\n1,r00\n", "estimate")).containsExactly(new double[] {0.7897836}, within(1e-4));
        assertThat(predicted("x,region\n1,r00\n", "sd")).containsExactly(new double[] {0.0629672}, within(1e-4));
    }

    @Test
    void uncorrelatedSlopesAreThoseOfLme4() throws IOException {
        // lme4 stops its search for the levels a little early, so its log likelihood is lower by a few thousandths.
        assertThat(project.likelihood(analysis("x + (1 + x || region)"))).isCloseTo(-1967.4637, within(0.01));
        assertEstimate("psi.intercept", -0.1233878, 0.1005680);
        assertEstimate("psi.x", 0.2789078, 0.0640209);
        assertEstimate("psi.sd[region]", 0.585814);
        assertEstimate("psi.sd[x:region]", 0.313812);
    }

    /** In glmmTMB, ar1(0 + factor(year) | one). */
    @Test
    void aSeriesCrossedWithRegionsIsThatOfGlmmTmb() throws IOException {
        fit("x + (1 | region) + ar1(year)", -1896.08746);
        assertEstimate("psi.intercept", -0.0789893, 0.3258910);
        assertEstimate("psi.x", 0.2888348, 0.0403504);
        assertEstimate("psi.sd[region]", 0.626145);
        assertEstimate("psi.sd[ar1(year)]", 0.545374);
        assertEstimate("psi.cor[ar1(year)]", 0.7424159);
    }

    @Test
    void curvesHaveRsCoefficientsAndKeepTheirKnots() throws IOException {
        fit("poly(x, 2) + ns(z, 4) + bs(east, 5)", -1969.40003);
        assertEstimate("psi.intercept", 0.0420960, 0.2747254);
        assertEstimate("psi.poly(x,2)[2]", -5.1871467, 2.1422266);
        assertEstimate("psi.ns(z,4)[1]", -1.9891953, 0.1921277);
        assertEstimate("psi.ns(z,4)[4]", -1.0483756, 0.1789984);
        assertEstimate("psi.bs(east,5)[3]", -0.4705481, 0.3846068);
        String insideAndBeyond = "x,z,east\n0.5,2,30\n4,12,110\n";
        assertThat(predicted(insideAndBeyond, "estimate"))
                .containsExactly(new double[] {0.6398177, 0.1501541}, within(1e-5));
        assertThat(predicted(insideAndBeyond, "sd")).containsExactly(new double[] {0.0245435, 0.1167259}, within(1e-5));
        fit("soil * ns(z, knots = c(3, 6)) + poly(x, 3, raw = TRUE) + bs(east, df = 4, degree = 2)", -2016.07252);
    }

    @Test
    void conditionsAreRs() throws IOException {
        fit(
                "I(soil == 'peat') + I(year %in% c(2004, 2007:2009)) + ifelse(soil != 'sand' & !(x > 0), z, 0)",
                -2032.08509);
    }

    /** By gam with method = "ML". Its band reaches two standard errors. */
    @Test
    void aSmoothCurveLiesWithinHalfAStandardErrorOfMgcvs() throws IOException {
        project.fit(analysis("s(z)")).expecting(0);
        String places = "z\n0.5\n2\n3.5\n5\n6.5\n8\n9.5\n";
        assertThat(predicted(places, "estimate"))
                .containsExactly(
                        new double[] {0.53294, 0.58143, 0.39608, 0.28299, 0.46648, 0.60161, 0.44993}, within(0.01));
        assertThat(predicted(places, "sd"))
                .containsExactly(
                        new double[] {0.02674, 0.02367, 0.02280, 0.02029, 0.02555, 0.02378, 0.02663}, within(0.002));
    }

    @Test
    void aSurfaceLiesWithinAStandardErrorOfMgcvsAndIsMapped() throws IOException {
        project.fit(analysis("s(east, north)")).expecting(0);
        assertThat(predicted("east,north\n30,5\n30,55\n90,5\n90,55\n60,30\n", "estimate"))
                .containsExactly(new double[] {0.72343, 0.20404, 0.29230, 0.71560, 0.45308}, within(0.03));
        assertThat(Files.readString(project.run().resolve("report.html")))
                .contains("over east (across, 0", "data:image/png");
    }
}
