package murre.histories;

import java.util.List;
import murre.family.cjs.CormackJollySeber;
import murre.family.closed.Closed;
import murre.family.closed.RobustDesign;
import murre.family.entry.JollySeber;
import murre.family.entry.Pradel;
import murre.family.fate.KnownFate;
import murre.family.fate.Nest;
import murre.family.livedead.LiveDead;
import murre.family.markov.HiddenMarkov;
import murre.family.markov.Multistate;
import murre.family.nmixture.NMixture;
import murre.family.occupancy.Occupancy;
import murre.family.recovery.Recovery;
import murre.fit.ModelKind;

/** The one place where families are registered. */
public final class Families {
    /** Each value of {@code model}, with what makes its family from the analysis file. */
    public static final List<ModelKind> ALL = List.of(
            new FamilyKind("cjs", root -> new CormackJollySeber()),
            new FamilyKind("recovery", Recovery::read),
            new FamilyKind("live-dead", root -> new LiveDead()),
            new FamilyKind("multistate", Multistate::read),
            new FamilyKind("hmm", HiddenMarkov::new),
            new FamilyKind("closed", root -> new Closed()),
            new FamilyKind("robust", RobustDesign::read),
            new FamilyKind("jolly-seber", root -> new JollySeber()),
            new FamilyKind("pradel", Pradel::read),
            new FamilyKind("known-fate", root -> new KnownFate()),
            new FamilyKind("nest", Nest::new),
            new FamilyKind("occupancy", root -> Occupancy.SINGLE),
            new FamilyKind("dynamic-occupancy", Occupancy::readDynamic),
            new FamilyKind("n-mixture", NMixture::read));

    /** What {@code murre check} tries, in order, on a bare file that the default model cannot read. */
    public static final List<String> GUESSES = List.of("multistate", "recovery", "occupancy", "n-mixture", "nest");

    private Families() {}
}
