package murre.output;

import java.io.Writer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.DerivedEstimate;
import murre.inference.Draws;
import murre.parameter.Quantity;

/** {@code draws.csv}: a row for each draw, in the layout that R's posterior package reads. */
public final class DrawsFile {
    public static final String FILE = "draws.csv";

    private DrawsFile() {}

    public static void write(Draws draws, List<Quantity> quantities, List<DerivedEstimate> derived, Writer out) {
        Csv csv = new Csv(out);
        csv.row(Csv.join(
                Stream.of(".chain", ".iteration", ".draw"),
                quantities.stream().map(Quantity::name),
                derived.stream().map(DerivedEstimate::fullName)));
        double[] row = new double[quantities.size() + derived.size()];
        for (int k = 0; k < draws.values().length; k++) {
            double[] values = draws.values()[k];
            int draw = k;
            Arrays.setAll(
                    row,
                    column -> column < quantities.size()
                            ? quantities.get(column).at(values)
                            : derived.get(column - quantities.size()).draws()[draw]);
            csv.row(new int[] {k / draws.length() + 1, k % draws.length() + 1, k + 1}, row);
        }
    }

    /**
     * Reads at most so many evenly spaced draws from the file's text.
     *
     * @param folder the run's, for messages
     * @param others the values of the parameters that have no column
     * @param needed the parameters that must have one
     */
    public static double[][] read(
            String text, String folder, List<String> parameters, double[] others, Set<String> needed, int most) {
        List<String> lines = text.lines().toList();
        List<Map<String, String>> first = Csv.read(String.join("\n", lines.subList(0, Math.min(2, lines.size()))));
        List<String> columns =
                first.isEmpty() ? List.of() : List.copyOf(first.get(0).keySet());
        if (lines.size() < 3 || !new HashSet<>(columns).containsAll(needed)) {
            throw new InputException(folder + " has a draws.csv that lacks some parameters or draws.");
        }
        int[] places = parameters.stream().mapToInt(columns::indexOf).toArray();
        double[][] draws = new double[Math.min(most, lines.size() - 1)][places.length];
        for (int k = 0; k < draws.length; k++) {
            int line = 1 + (int) ((long) k * (lines.size() - 1) / draws.length);
            String[] cells = lines.get(line).split(",", -1);
            for (int i = 0; i < places.length; i++) {
                boolean whole = cells.length == columns.size();
                draws[k][i] = places[i] < 0 ? others[i] : whole ? Words.parse(cells[places[i]]) : Double.NaN;
                if (places[i] >= 0 && Double.isNaN(draws[k][i])) {
                    throw new InputException("the row is damaged.").at(folder + "/" + FILE + " line " + (line + 1));
                }
            }
        }
        return draws;
    }
}
