package murre.fit;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import murre.inference.assess.PredictiveCheck;

/**
 * What a run gives beyond its estimates.
 *
 * @param files the tables and maps that only this kind of model has, by the names of their files
 */
public record Supplement(List<PredictiveCheck> checks, Map<String, Consumer<Writer>> files, ReportSections sections) {
    public static final Supplement NONE = new Supplement(List.of(), Map.of(), page -> {});
}
