package murre.report;

import java.util.Optional;
import java.util.function.Function;
import murre.data.Words;
import murre.description.Citation;
import murre.inference.Draws;
import murre.inference.mcmc.ChainFit;
import murre.inference.mcmc.Chains;
import murre.inference.subsample.Subposterior;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.model.Estimator;
import murre.model.Heterogeneity;

/** The sentences of the methods paragraph that say how a posterior was sampled. */
record SamplingText(Report report, Function<Citation, String> cite) {
    private static final Citation KING_2023 = new Citation(
            "King R, Sarzo B, Elvira V (2023). When ecological individual heterogeneity models and large data collide: an importance sampling approach. Annals of Applied Statistics 17, 3172–3192.");
    private static final Citation QUIROZ_2019 = new Citation(
            "Quiroz M, Kohn R, Villani M, Tran M-N (2019). Speeding up MCMC by efficient data subsampling. Journal of the American Statistical Association 114, 831–843.");
    private static final String POLYNOMIAL =
            "a polynomial that had been fitted to exact evaluations and checked against further ones";

    private static final String JUMPS = ", with Metropolis-Hastings jumps between the posterior's modes";

    String of(Draws draws) {
        Optional<Chains.SamplerUsed> kind =
                report.result().fit() instanceof ChainFit fit ? fit.samplerUsed() : Optional.empty();
        String chains =
                "Markov chain Monte Carlo" + kind.map(SamplingText::sampler).orElse("") + ", in " + draws.chains()
                        + " chains of " + Words.count(draws.length()) + " draws after warm-up."
                        + (kind.filter(Chains.SamplerUsed::interpolated).isPresent()
                                ? " Near the mode, the log posterior was taken from " + POLYNOMIAL + "."
                                : "");
        return report.result()
                .supplement()
                .subsampling()
                .map(result -> result.procedure().source() == Subsampling.Source.CHAINS
                        ? "Subsampling did not give usable importance weights, so we sampled the posterior on all the data by "
                                + chains
                        : subsamples(result) + weights(result))
                .orElse("We sampled the posterior by " + chains);
    }

    private static String sampler(Chains.SamplerUsed kind) {
        return " (" + (kind.augmented() ? "data augmentation, with " : "")
                + (kind.hamiltonian() ? "the no-U-turn sampler" : "Metropolis-Hastings proposals from a fitted mixture")
                + (kind.jumping() ? JUMPS : "") + ")";
    }

    private String subsamples(Subsampling.CorrectedFit result) {
        Subsampling.Procedure procedure = result.procedure();
        Subposterior first = result.subposteriors().get(0);
        String opening = "We took " + Words.count(first.draws().length) + " draws from each of "
                + result.subposteriors().size()
                + " stratified subsamples of " + Words.count(first.animals()) + " " + report.units() + " ("
                + cite.apply(KING_2023)
                + "), by "
                + (procedure.settings().augmented()
                        ? "data augmentation"
                        : procedure.settings().refine() ? "the no-U-turn sampler" : "Markov chain Monte Carlo")
                + (procedure.jumping() ? JUMPS : "") + ".";
        String target = switch (procedure.target()) {
            case SUBSAMPLE_ALONE -> "";
            case EXACT ->
                " Each subsample held every distinct combination of history and covariates, weighted by its frequency, so its target was the full posterior.";
            case SUMMARISED ->
                " Each subsample's target carried a second-order expansion of the log likelihood of the remaining data ("
                        + cite.apply(QUIROZ_2019)
                        + "), and " + report.units()
                        + " were drawn the more often the worse that expansion served them.";
        };
        return opening
                + target
                + (procedure.source() == Subsampling.Source.REFINEMENT
                        ? " These were the subsamples of round "
                                + result.rounds().size() + "; smaller ones had given poor weights and were discarded."
                        : "");
    }

    private String weights(Subsampling.CorrectedFit result) {
        Subsampling.Procedure procedure = result.procedure();
        SubsampleSettings.Weighting weighting = procedure.settings().weighting();
        boolean integrated = report.result()
                .supplement()
                .individualEffects()
                .filter(Heterogeneity::continuous)
                .isPresent();
        String particles = Words.count(weighting.particles());
        String integral = switch (weighting.estimator()) {
            case PLAIN -> particles + " independent particles";
            case STRATIFIED -> particles + " stratified particles";
            case MIDPOINT -> "the midpoints of " + particles + " strata";
            case QUADRATURE -> "quadrature";
        };
        String combination = switch (procedure.settings().combination()) {
            case EQUAL -> "equally";
            case INVERSE_VARIANCE -> "by the inverse variance of their weights";
            case ESS -> "by their effective sample sizes";
        };
        return " We corrected the draws by importance weights from the likelihood of "
                + (procedure.target() == Subsampling.Target.SUBSAMPLE_ALONE ? "the remaining data" : "all the data")
                + (integrated ? ", with individual effects integrated out by " + integral : "")
                + (weighting.twoStep() && weighting.estimator() != Estimator.QUADRATURE
                        ? " after a coarse pass had picked the draws that mattered"
                        : "")
                + ", and combined the subsamples " + combination + "."
                + (procedure.coarse()
                        ? " The subsamples and the weights used a coarse quadrature rule, corrected by the second-order expansion of its error and checked against a fine rule."
                        : "")
                + (procedure.interpolated()
                        ? " Near the mode, the weights took that log likelihood from " + POLYNOMIAL + "."
                        : "");
    }
}
