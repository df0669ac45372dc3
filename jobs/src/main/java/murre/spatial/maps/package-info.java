/** The maps, the table of centres and the figures of the spatial models. Start with {@link DensityGrid} and {@link SpatialSections}. */
package murre.spatial.maps;
