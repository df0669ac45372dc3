package murre.spatial.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import murre.runs.Study;
import murre.scr.Habitat;
import murre.spatial.habitat.Projection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Habitats from shapefiles and masks, and files in different coordinate systems. */
class HabitatFilesTest extends InSurvey {
    private static final String SHAPE = "data { detectors = d.csv, habitat = h.shp }, scr.cell-size = 10\n";
    private static final String MASK =
            "data { detectors = d.csv, habitat = m.txt }, formulas.density = \"~ soil + height\"";

    /** Longitude 15.9 and latitude 60.1 in UTM zone 33N, by GDAL. */
    private static final double EAST = 550047.30;

    private static final double NORTH = 6662888.81;

    @BeforeEach
    void writeFiles() throws IOException {
        write("c.csv", "id,occasion,detector|a,1,A");
        write("d.csv", "detector,x,y|A,10,10");
    }

    /** A clockwise ring. */
    private static double[] square(double x, double y, double side) {
        return new double[] {x, y, x, y + side, x + side, y + side, x + side, y, x, y};
    }

    /** Writes h.shp, with the rings of each record. */
    private void shapefile(int type, double[][]... records) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(4096).putInt(9994).position(100);
        for (double[][] rings : records) {
            int start = file.position();
            file.order(ByteOrder.LITTLE_ENDIAN).position(start + 8).putInt(type).position(start + 44);
            file.putInt(rings.length).putInt(5 * rings.length);
            for (int ring = 0; ring < rings.length; ring++) {
                file.putInt(5 * ring);
            }
            Arrays.stream(rings).flatMapToDouble(Arrays::stream).forEach(file::putDouble);
            file.position(file.position() + (type > 10 ? 16 + 40 * rings.length : 0));
            file.order(ByteOrder.BIG_ENDIAN).putInt(start + 4, (file.position() - start - 8) / 2);
        }
        file.putInt(24, file.position() / 2);
        Files.write(folder.resolve("h.shp"), Arrays.copyOf(file.array(), file.position()));
    }

    /** Writes h.dbf, with a column SOIL four wide. Each record starts with a blank, or with * if it is deleted. */
    private void attributes(String... records) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(65 + 5 * records.length).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(3).putInt(records.length).putShort((short) 65).putShort((short) 5);
        file.position(32)
                .put("SOIL".getBytes(StandardCharsets.US_ASCII))
                .put(43, (byte) 'C')
                .put(48, (byte) 4);
        file.position(64).put((byte) 13).put(String.join("", records).getBytes(StandardCharsets.US_ASCII));
        Files.write(folder.resolve("h.dbf"), file.array());
    }

    private double area(String settings) {
        return read(settings).habitats().get(0).area();
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15, 25})
    void aShapefileHasHolesAndAttributes(int type) throws IOException {
        shapefile(
                type,
                new double[][] {square(0, 0, 100), square(40, 40, 20)},
                new double[][] {square(100, 0, 30)},
                new double[][] {square(0, 100, 50)});
        attributes(" peat", " sand", "*clay");
        Habitat habitat =
                read(SHAPE + "formulas.density = \"~ soil\"").habitats().get(0);
        assertThat(habitat.area()).isEqualTo(100 * 100 - 20 * 20 + 30 * 30);
        assertThat(habitat.at(50, 50)).isNegative();
        assertThat(habitat.covariates().get("soil").value(habitat.at(95, 5))).isEqualTo("peat");
        assertThat(habitat.covariates().get("soil").value(habitat.at(105, 5))).isEqualTo("sand");
    }

    @Test
    void aShapefileThatIsNoSoundHabitatIsRefused() throws IOException {
        shapefile(3, new double[][] {square(0, 0, 100)});
        assertThatThrownBy(() -> read(SHAPE)).hasMessageContaining("h.shp record 1 is a line");
        shapefile(5, new double[][] {square(0, 0, 100)}, new double[][] {square(50, 0, 100)});
        attributes(" peat", " sand");
        assertThat(area(SHAPE)).isEqualTo(15_000);
        assertThatThrownBy(() -> area(SHAPE + "formulas.density = \"~ soil\"")).hasMessageContaining("overlap");
        Files.write(folder.resolve("h.shp"), Arrays.copyOf(Files.readAllBytes(folder.resolve("h.shp")), 200));
        assertThatThrownBy(() -> read(SHAPE)).hasMessageContaining("cut short");
    }

    @Test
    void aMaskHasCovariatesAndMustLieOnASquareLattice() throws IOException {
        String mask =
                "# A mask|x y soil height|5 5 peat 1.5|25 5 sand 2|45 5 peat 3|5 25 peat 4|45 25 sand 5|85 25 sand 6";
        write("m.txt", mask);
        Habitat habitat = read(MASK).habitats().get(0);
        assertThat(habitat.raster()).isEqualTo(new Habitat.Raster(-5, -5, 20, 5, 2));
        assertThat(values(habitat.covariates().get("height"), 6)).containsExactly(1.5, 2.0, 3.0, 4.0, 5.0, 6.0);
        assertThat(habitat.covariates().get("soil").value(habitat.at(45, 25))).isEqualTo("sand");
        write("m.txt", mask + "|95 25 sand 7");
        assertThatThrownBy(() -> read(MASK)).hasMessageContaining("m.txt line 9: the point (95, 25) is off");
        write("m.txt", mask + "|5 5 sand 7");
        assertThatThrownBy(() -> read(MASK)).hasMessageContaining("already on line 3");
        write("m.txt", "x y|0 0|10 0|20 0|0 20|10 20|20 20");
        assertThatThrownBy(() -> read(MASK)).hasMessageContaining("square cells");
    }

    @Test
    void degreesAreProjectedToTheirZoneAndAHabitatInDegreesFollows() throws IOException {
        write("d.csv", "Station,Longitude,Latitude|A,15.9,60.1");
        shapefile(5, new double[][] {square(15.895, 60.095, 0.01)});
        Study study = read(SHAPE.replace("= 10", "= 0.02, scr.units = km"));
        assertThat(study.reader().detectors().x()[0]).isCloseTo(EAST / 1000, within(1e-5));
        assertThat(study.reader().detectors().y()[0]).isCloseTo(NORTH / 1000, within(1e-5));
        // A degree of latitude is 111.41 km here, and one of longitude 55.63 km.
        assertThat(study.habitats().get(0).area()).isCloseTo(1.1141 * 0.5563, withinPercentage(0.3));
        assertThat(study.said()).contains("UTM zone 33N");
        assertThat(study.reader().projection().orElseThrow().esriWkt())
                .contains("\"False_Easting\",500]", "UNIT[\"Kilometer\",1000]");
        write("d.csv", "Station,Longitude,Latitude|A,15.9,60.1|B,15.9,601");
        assertThatThrownBy(() -> read(SHAPE)).hasMessageContaining("d.csv line 3");
    }

    @Test
    void filesInDifferentSystemsAreBroughtTogetherOrRefused() throws IOException {
        shapefile(5, new double[][] {square(EAST - 50, NORTH - 50, 100)});
        write("d.csv", "trap,lon,lat|A,15.9,60.1");
        assertThatThrownBy(() -> area(SHAPE)).hasMessageContaining("h.shp is not in degrees");
        assertThat(area(SHAPE + "data.crs = 32633")).isCloseTo(1e4, within(1e-6));
        write("h.prj", Projection.ofCode("32633").esriWkt());
        write("k.csv", "trap,x,y|A," + EAST / 1000 + "," + NORTH / 1000);
        assertThat(area(SHAPE + "data.detectors = k.csv, scr { units = km, cell-size = 0.01 }"))
                .isCloseTo(0.01, withinPercentage(0.1));
        write("u.csv", "trap,x,y|A," + EAST + "," + NORTH);
        assertThatThrownBy(() -> read(SHAPE + "data { detectors = u.csv, crs = 32633 }, scr.units = km"))
                .hasMessageContaining("scr.units");
        shapefile(5, new double[][] {square(15.895, 60.095, 0.01)});
        write("h.prj", Projection.DEGREES.esriWkt());
        assertThatThrownBy(() -> read(SHAPE + "data.detectors = u.csv")).hasMessageContaining("data.crs");
    }

    @Test
    void theMercatorOfWebMapsIsNeverFittedIn() throws IOException {
        write("d.csv", "trap,x,y|A,1769980,8422040");
        write(
                "h.json",
                "{\"type\": \"Polygon\", \"crs\": {\"properties\": {\"name\": \"urn:ogc:def:crs:EPSG::3857\"}},"
                        + " \"coordinates\": [[[1769000, 8421000], [1771000, 8421000], [1771000, 8423000], [1769000, 8423000], [1769000, 8421000]]]}");
        String settings = "data { detectors = d.csv, habitat = h.json }, scr.cell-size = 20\n";
        assertThatThrownBy(() -> read(settings)).hasMessageContainingAll("times their true size", "data.crs");
        Study study = read(settings + "data.crs = \"EPSG:3857\"");
        assertThat(List.of(
                        study.reader().detectors().x()[0] - EAST,
                        study.reader().detectors().y()[0] - NORTH))
                .allMatch(gap -> Math.abs(gap) < 10);
        assertThat(study.habitats().get(0).area()).isCloseTo(1e6, withinPercentage(1));
    }
}
