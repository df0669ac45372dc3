package murre.fit;

import java.util.Optional;
import murre.source.Ledger;

/**
 * The digests by which a run knows its data again.
 *
 * @param fingerprint of the rows
 * @param digest of those with any other table that the fit reads
 * @param observations of what the likelihood is the probability of, whatever the covariates
 * @param ledger what became of the rows, where any can be filtered or rejected
 */
public record DataIdentity(String fingerprint, String digest, String observations, Optional<Ledger> ledger) {}
