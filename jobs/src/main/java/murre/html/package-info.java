/**
 * Pages, plots and maps as HTML and SVG. They are drawn here because plotting libraries need fonts or a browser. Start
 * at {@link Page} and {@link Plot}. It uses only the mathematics.
 */
package murre.html;
