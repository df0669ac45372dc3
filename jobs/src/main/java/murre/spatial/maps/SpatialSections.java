package murre.spatial.maps;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import murre.fit.FitResult;
import murre.fit.ReportSections;
import murre.html.Page;
import murre.inference.assess.PredictiveCheck;
import murre.scr.Detectors;
import murre.scr.mesh.DensitySurface;
import murre.scr.survival.Paths;

/**
 * What a spatial model adds to the report: a map, and the curve of detection.
 *
 * @param unit that of the coordinates
 * @param kernel the share of the baseline that is left at so many σ, given the predictor for its shape
 * @param surface the density, where the model has one
 * @param open whether the sessions are those of one population
 * @param centres the paths in a study of survival
 * @param methods as in {@link ReportSections#methods}
 */
public record SpatialSections(
        String description,
        Detectors detectors,
        String unit,
        DoubleBinaryOperator kernel,
        Optional<DensitySurface> surface,
        boolean open,
        List<Paths.SessionCentre> centres,
        String methods)
        implements ReportSections {
    @Override
    public void addData(Page page) {
        page.paragraph(description);
    }

    @Override
    public void addOwn(FitResult result, Page page) {
        page.section("Space");
        MapFigures maps = new MapFigures(detectors, unit, page);
        surface.ifPresent(density -> maps.density(density, open));
        if (!centres.isEmpty()) {
            maps.paths(centres);
        }
        new DetectionFigure(result, unit, kernel).add(page);
    }

    @Override
    public String unitOf(PredictiveCheck check) {
        return check.feature().matches(".*(distance|furthest).*") ? " (" + unit + ")" : "";
    }
}
