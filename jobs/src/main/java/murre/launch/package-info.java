/** What {@code murre}, {@code murre.cmd} and the R package do before they start Java for a command. It is all in {@link murre.launch.Launcher}. */
package murre.launch;
