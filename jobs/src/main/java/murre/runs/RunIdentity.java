package murre.runs;

import murre.fit.DataIdentity;
import murre.settings.RunSettings;
import murre.store.Checkpoint;

/** What tells one run from another: its settings and its data. */
public record RunIdentity(RunSettings settings, DataIdentity data) {
    /** What a checkpoint must match to be this run's. */
    Checkpoint.Digests digests() {
        return new Checkpoint.Digests(data.digest(), settings.digest());
    }
}
