/** Integrals over the activity centres, on a mesh over the habitat. Start with {@link MeshDetection}. It may use math, data, scr and scr.detection. */
package murre.scr.mesh;
