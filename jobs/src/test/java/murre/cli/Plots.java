package murre.cli;

import java.util.Locale;
import java.util.Random;

/** Plots that are surveyed once and without error, so that occupancy is a logistic regression. The JDK fixes this generator. */
final class Plots {
    private Plots() {}

    static String table() {
        Random random = new Random(19);
        double[][] regions = new double[40][2];
        for (double[] region : regions) {
            region[0] = 0.8 * random.nextGaussian();
            region[1] = 0.4 * region[0] + 0.4 * random.nextGaussian();
        }
        double[] years = new double[16];
        for (int year = 1; year < years.length; year++) {
            years[year] = 0.6 * years[year - 1] + 0.5 * random.nextGaussian();
        }
        return Project.table("y.1,region,year,soil,x,z,east,north", 3000, plot -> {
            int region = random.nextInt(regions.length);
            int year = random.nextInt(years.length);
            double x = random.nextGaussian();
            double z = 10 * random.nextDouble();
            double east = 100 * random.nextDouble();
            double north = 60 * random.nextDouble();
            double eta = 0.5 * x
                    + regions[region][0]
                    + regions[region][1] * x
                    + years[year]
                    + StrictMath.sin(z)
                    + 1.5 * StrictMath.sin(east / 20) * StrictMath.cos(north / 20);
            int present = random.nextDouble() < 1 / (1 + StrictMath.exp(-eta)) ? 1 : 0;
            String soil = new String[] {"clay", "loam", "peat", "sand"}[random.nextInt(4)];
            return String.format(
                    Locale.ROOT,
                    "%d,r%02d,%d,%s,%.2f,%.2f,%.1f,%.1f",
                    present,
                    region,
                    2001 + year,
                    soil,
                    x,
                    z,
                    east,
                    north);
        });
    }
}
