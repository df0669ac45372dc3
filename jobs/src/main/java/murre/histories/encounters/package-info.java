/**
 * Files with a line for each encounter, and the assembly of a bird's history from them. Start at
 * {@link EncounterReader}. A new format implements {@link EncounterFormat}. It uses {@code histories.rows} and what
 * that does.
 */
package murre.histories.encounters;
