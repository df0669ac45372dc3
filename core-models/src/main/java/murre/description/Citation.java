package murre.description;

/**
 * A publication that the report cites.
 *
 * @param authors surnames with initials, between commas, as in "Borchers DL, Efford MG"
 * @param source the title, the journal and the pages, without a final full stop
 */
public record Citation(String authors, int year, String source) {
    /** As it stands in a sentence, such as "Borchers and Efford 2008". */
    public String inText() {
        String[] names = authors.replaceAll(" [^ ,]+(?=,|$)", "").split(", ", -1);
        return names[0] + (names.length > 2 ? " et al." : names.length == 2 ? " and " + names[1] : "") + " " + year;
    }

    /** As it stands in the list of references. */
    public String inFull() {
        return authors + " (" + year + "). " + source + ".";
    }
}
