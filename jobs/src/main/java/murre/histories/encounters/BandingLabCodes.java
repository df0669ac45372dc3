package murre.histories.encounters;

import murre.table.DateRange;

/** The codes of the USGS Bird Banding Laboratory. −1 stands for a blank. */
final class BandingLabCodes {
    /** The age code of a chick, which the laboratory calls a local bird. */
    static final int CHICK = 4;

    /** By age code, the least age in calendar years: unknown, AHY, HY, juvenile, local, SY, ASY, TY, ATY. */
    private static final int[] AGES = {-1, 1, 0, 0, 0, 1, 2, 2, 3};

    /** A day of this much more is that of a letter's postmark, which analysts take as the day. */
    private static final int POSTMARK = 50;

    private BandingLabCodes() {}

    /** In calendar years, or −1. */
    static int age(int code) {
        return code >= 0 && code < AGES.length ? AGES[code] : -1;
    }

    /** Codes 6 and 7 were learnt at a recapture. */
    static String sex(int code) {
        return code == 4 || code == 6 ? "M" : code == 5 || code == 7 ? "F" : "U";
    }

    /** From 8 to 11, and at 14, the band was removed or the bird is in captivity. */
    static EncounterFormat.Fate fate(int condition) {
        return switch (condition) {
            case 3, 4, 5 -> EncounterFormat.Fate.DEAD;
            case 6, 7, 12, 13 -> EncounterFormat.Fate.ALIVE;
            case 8, 9, 10, 11, 14 -> EncounterFormat.Fate.KEPT;
            default -> EncounterFormat.Fate.UNKNOWN;
        };
    }

    /** Whether the way of obtaining a band, as from a skeleton, says nothing of when the bird was alive. */
    static boolean undated(int howObtained) {
        return howObtained == 50 || howObtained == 56 || howObtained == 98;
    }

    /** A date, whose month or day may be a code for an inexact one. */
    static DateRange days(int year, int month, int day) {
        if (year <= 0 || year == 9999) {
            return DateRange.UNKNOWN;
        }
        return switch (month) {
            case 82 -> DateRange.of(year, 6, 21).through(DateRange.of(year, 9, 21));
            case 83 -> DateRange.of(year, 3, 20).through(DateRange.of(year, 6, 20));
            case 92 -> DateRange.of(year - 1, 12, 21).through(DateRange.of(year, 3, 19));
            case 93 -> DateRange.of(year, 9, 22).through(DateRange.of(year, 12, 20));
            case 94 -> DateRange.of(year, 9, 1).through(DateRange.of(year + 1, 3, 31));
            case 99, -1 -> DateRange.of(year, 1, 1).through(DateRange.of(year, 12, 31));
            default ->
                switch (day) {
                    case 41, 42 ->
                        DateRange.of(year, month, 10 * day - 409).through(DateRange.of(year, month, 10 * day - 400));
                    case 43 -> DateRange.of(year, month, 21).through(DateRange.month(year, month));
                    case 45, 99, -1 -> DateRange.month(year, month);
                    default -> DateRange.of(year, month, day > POSTMARK && day <= POSTMARK + 31 ? day - POSTMARK : day);
                };
        };
    }
}
