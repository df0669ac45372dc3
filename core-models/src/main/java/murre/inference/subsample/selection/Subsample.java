package murre.inference.subsample.selection;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.likelihood.BlockLikelihood;
import murre.math.RandomStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * One stratified subsample without replacement, as a seed and counts: any task can work out from it which animals of its
 * block are in, so the subsample itself is never stored or sent to the driver.
 *
 * @param takes for each stratum, how many animals come from each block
 */
public record Subsample(int number, long seed, Strata strata, Map<String, long[]> takes) implements Serializable {
    /** Plans the subsamples. Each stratum gives its proportional share, rounded up. */
    public static List<Subsample> plan(
            Blocks<BlockLikelihood> blocks, Strata strata, int count, double share, long seed) {
        List<Map<String, Long>> counted = blocks.each(block -> {
            Map<String, Long> sizes = new TreeMap<>();
            strata.rows(block.units())
                    .forEach((stratum, rows) -> sizes.put(
                            stratum, Arrays.stream(counts(block.units(), rows)).sum()));
            return sizes;
        });
        Map<String, long[]> sizes = new TreeMap<>();
        for (int b = 0; b < counted.size(); b++) {
            for (Map.Entry<String, Long> stratum : counted.get(b).entrySet()) {
                sizes.computeIfAbsent(stratum.getKey(), key -> new long[counted.size()])[b] = stratum.getValue();
            }
            if (sizes.size() > Strata.MOST) {
                throw new InputException("subsample.strata gives more than " + Words.count(Strata.MOST)
                        + " strata, which is the limit." + " Do not stratify by a continuous covariate.");
            }
        }
        List<Subsample> subsamples = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            RandomStream random = RandomStream.of(seed, "allocation", number);
            Map<String, long[]> takes = new TreeMap<>();
            sizes.forEach((stratum, byBlock) -> {
                // The margin keeps a product such as 0.2 × 15 from being rounded up past 3.
                double wanted = share * (double) Arrays.stream(byBlock).sum() * (1 - 1e-12);
                takes.put(stratum, random.hypergeometric(byBlock, (long) Math.ceil(wanted)));
            });
            subsamples.add(new Subsample(number, RandomStream.derive(seed, "subsample", number), strata, takes));
        }
        return subsamples;
    }

    private static long[] counts(Units units, List<Integer> rows) {
        return rows.stream().mapToLong(row -> Math.round(units.counts()[row])).toArray();
    }

    /** The number of animals in the subsample. */
    public long size() {
        return takes.values().stream().flatMapToLong(Arrays::stream).sum();
    }

    /** The animals of a block that are in the subsample. */
    public Units drawn(Units units, int block) {
        return units.withCounts(taken(units, block));
    }

    /** The animals of a block that are not in the subsample. */
    public Units remaining(Units units, int block) {
        return units.withCounts(MathArrays.ebeSubtract(units.counts(), taken(units, block)));
    }

    private double[] taken(Units units, int block) {
        RandomStream random = RandomStream.of(seed, "members", block);
        double[] taken = new double[units.size()];
        strata.rows(units).forEach((stratum, rows) -> {
            long[] chosen = random.hypergeometric(counts(units, rows), requireNonNull(takes.get(stratum))[block]);
            for (int i = 0; i < chosen.length; i++) {
                taken[rows.get(i)] = (double) chosen[i];
            }
        });
        return taken;
    }
}
