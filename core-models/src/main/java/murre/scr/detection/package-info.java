/** Detection within a session, given an activity centre. Start with {@link Survey}. It may use math, data, parameter, formula, model and scr. */
package murre.scr.detection;
