/**
 * Local and Hadoop folders, their locks, and checkpoints. Start at {@link Folder}. It uses {@code data} and
 * {@code inference}.
 */
package murre.store;
