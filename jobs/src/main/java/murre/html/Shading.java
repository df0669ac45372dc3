package murre.html;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Colours a grid of values on a map, and adds the key.
 *
 * @param low the value with the palest shade
 * @param high that with the darkest
 */
public record Shading(double low, double high) {
    /** From pale yellow to dark blue, falling steadily in lightness, so that it reads in grey and to any eye. */
    private static final int[] RAMP = {0xfbf6c8, 0xb9e0b0, 0x58b5bf, 0x2a72ae, 0x14265f};

    private static final int SHADES = 100;

    private static int shade(int number) {
        double position = (RAMP.length - 1) * Math.max(0, number - 1.0) / SHADES;
        int below = (int) position;
        return IntStream.of(16, 8, 0)
                .map(shift -> (int) ((RAMP[below] >> shift & 255) * (1 + below - position)
                                + (RAMP[below + 1] >> shift & 255) * (position - below))
                        << shift)
                .sum();
    }

    /**
     * Draws the values, by row from the south and then by column. NaN stays blank.
     *
     * @param bounds west, south, east and north
     * @param marks the texts at the two ends of the key and in its middle, from the left
     */
    public void draw(MapFrame map, double[][] values, double[] bounds, String title, List<String> marks) {
        byte[][] image = new byte[values.length][values[0].length + 1];
        for (int row = 0; row < values.length; row++) {
            for (int column = 0; column < values[row].length; column++) {
                double value = values[row][column];
                image[values.length - 1 - row][1 + column] = (byte)
                        (Double.isNaN(value)
                                ? 0
                                : 1 + Math.max(0, Math.min(SHADES - 1, (int) (SHADES * (value - low) / (high - low)))));
            }
        }
        int[] palette = IntStream.rangeClosed(0, SHADES).map(Shading::shade).toArray();
        double left = map.x(bounds[0]);
        double upper = map.y(bounds[3]);
        map.svg.image(Png.url(image, palette), left, upper, map.x(bounds[2]) - left, map.y(bounds[1]) - upper);
        byte[] key = new byte[SHADES + 1];
        IntStream.rangeClosed(0, SHADES).forEach(i -> key[i] = (byte) i);
        map.svg
                .image(Png.url(new byte[][] {key}, palette), 220, map.foot + 18, 190, 11)
                .centred(title, 315.0, map.foot + 12);
        IntStream.range(0, marks.size()).forEach(i -> map.svg.centred(marks.get(i), 220 + 95.0 * i, map.foot + 44));
    }
}
