package murre.description;

/**
 * A publication that the report cites.
 *
 * @param reference as the list of references has it, such as "Borchers DL, Efford MG (2008). Title. Journal 64, 377–385."
 */
public record Citation(String reference) {
    /** As it stands in a sentence, such as "Borchers and Efford 2008". */
    public String inText() {
        String[] parts = reference.split(" \\(|\\)", 3);
        String[] names = parts[0].replaceAll(" [^ ,]+(?=,|$)", "").split(", ", -1);
        return names[0] + (names.length > 2 ? " et al." : names.length == 2 ? " and " + names[1] : "") + " " + parts[1];
    }
}
