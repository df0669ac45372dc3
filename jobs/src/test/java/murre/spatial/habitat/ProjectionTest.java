package murre.spatial.habitat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** Projected coordinates, against those from GDAL's gdaltransform. */
class ProjectionTest {
    @ParameterizedTest
    @CsvSource({
        "32633, 15.9, 60.1, 550047.30, 6662888.81",
        "32755, 146, -37, 411022.68, 5904660.31",
        "27700, -3.2, 54.6, 322573.46, 523420.20",
        "27200, 174.97, -41.35, 2674830.97, 5982231.45",
        "3035, 15, 62, 4583781.93, 4331396.20",
        "2263, -73.5, 40.8, 1122681.70, 231133.65",
    })
    void aCodeAndItsPrjInKmAgreeWithGdal(String code, double longitude, double latitude, double x, double y) {
        Projection coded = Projection.ofCode(code);
        Coordinate place = new Coordinate(longitude, latitude);
        assertThat(Projection.DEGREES.to(coded).apply(place).distance(new Coordinate(x, y)))
                .isLessThan(0.02);
        Projection written = Projection.ofPrj(coded.inUnitsOf(1000).esriWkt()).orElseThrow();
        double km = coded.unit() / 1000;
        assertThat(Projection.DEGREES.to(written).apply(place).distance(new Coordinate(x * km, y * km)))
                .isLessThan(2e-5);
    }

    @Test
    void aStudyGetsItsZoneUnlessItIsTooWide() {
        assertThat(Projection.suiting(List.of(new Coordinate(146, -37))).name()).contains("55S", "32755");
        assertThat(Projection.suiting(List.of(new Coordinate(179.2, -17), new Coordinate(-179.9, -17)))
                        .name())
                .contains("60S");
        assertThat(Projection.suiting(List.of(new Coordinate(5, 58), new Coordinate(31, 70)))
                        .esriWkt())
                .contains("Lambert_Azimuthal_Equal_Area", "\"Central_Meridian\",18]");
    }

    @Test
    void whatCannotBeConvertedIsRefused() {
        assertThatThrownBy(() -> Projection.DEGREES.to(Projection.ofCode("26717")))
                .hasMessageContaining("the datum of NAD27");
        assertThatThrownBy(() -> Projection.DEGREES.to(Projection.ofCode("3375")))
                .hasMessageContaining("the projection of");
        assertThatThrownBy(() -> Projection.ofPrj("PROJCS[\"a\",GEOGCS[")).hasMessageContaining("not closed");
    }
}
