package murre.scr.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.RandomStream;
import murre.model.Latent;
import murre.scr.Habitat;
import murre.scr.HabitatSampler;
import murre.scr.detection.CompressedHistory;
import murre.scr.detection.HistoryProbability;
import murre.scr.detection.SingleCentre;
import murre.scr.detection.Survey;

/**
 * The latent state of spatial data augmentation (Turek et al. 2021): for each detected or augmented animal, whether it is in
 * the population, its class and its activity centre. A centre's x and y move jointly, only local detectors are visited, and an
 * absent animal has no centre and costs nothing until a proposal that it enter has passed its prior odds.
 *
 * <p>Without windows the prior on who is present makes N Poisson, cut off at the number of places, so the posterior is that of
 * {@link SpatialLikelihood}. With windows each animal is present with probability 1 − (1 − ψ₀)^(habitat share of its window)
 * (Milleret et al. 2019, equation 4), where ψ₀ is the expected N over the sum of those shares.
 */
public final class AugmentedPopulation implements Latent {
    /** Checkpoints store this many numbers for each member: its {@code history}, x and y. */
    private static final int SAVED = 3;

    /** The slope of the wall that keeps ψ₀ under 1, which unlike a flat −∞ leads back a chain that starts beyond it. */
    private static final double WALL = 1e6;

    /** A centre's random walk has this sd, in units of σ / √captures, which is about its posterior sd. A rule of thumb. */
    private static final double WALK_STEP = 1.8;

    private final SpatialModel model;
    private final Survey survey;
    private final Augmentation augmentation;
    private final Member[] members;
    private final int[] present;
    private final double[] capacity;
    private final double[] areas;
    private final HabitatSampler[] samplers;
    private final SingleCentre centre;
    private final HistoryProbability probability;
    private final double[] point = new double[2];
    private final double[] result = new double[1];
    private State current;
    private State proposed;

    /** A detected animal, or a place for an undetected one. */
    private static final class Member {
        private final int session;
        private final CompressedHistory[] histories;
        private final Augmentation.Window window;
        private final int captures;
        /** The index among its histories of the one for its present class, or −1 while it is not in the population. */
        private int history = -1;

        private int position;
        private double x;
        private double y;

        Member(int session, CompressedHistory[] histories, Augmentation.Window window, int captures) {
            this.session = session;
            this.histories = histories;
            this.window = window;
            this.captures = captures;
        }
    }

    /** The rates, densities and log probabilities at one set of parameter values. */
    private final class State {
        private final double[][] predictors = survey.detection().newRows();
        private final double[] shares = new double[survey.shares().count()];
        private final double[][] densities = Doubles.rows(present.length, session -> model.density.newRow());
        private final double[] expected = new double[present.length];
        private final double[] logProbabilities = new double[members.length];
        private double radius;
    }

    /** {@code saved} comes from {@link #save}, or is empty to start with the detected animals alone. */
    public AugmentedPopulation(SpatialModel model, Augmentation augmentation, double[] saved) {
        this.model = model;
        this.augmentation = augmentation;
        survey = model.survey();
        areas = Doubles.tabulate(augmentation.extra().length, model.data()::area);
        List<Member> all = new ArrayList<>();
        for (Survey.Seen animal : survey.seen()) {
            Habitat habitat = model.data().habitat(animal.session());
            Augmentation.Window window = augmentation.windowed()
                    ? augmentation.window(habitat, animal.x(), animal.y())
                    : new Augmentation.Window(0, 0, 1);
            Member member = new Member(animal.session(), animal.histories(), window, animal.captures());
            int cell = habitat.cells()[habitat.nearest(animal.x(), animal.y())];
            move(member, 0, habitat.raster().x(cell), habitat.raster().y(cell));
            all.add(member);
        }
        samplers = new HabitatSampler[areas.length];
        for (int session = 0; session < areas.length; session++) {
            Habitat habitat = model.data().habitat(session);
            int first = model.data().firstWithHabitat(session);
            samplers[session] = first < session ? samplers[first] : new HabitatSampler(habitat, habitat.cover());
            List<Augmentation.Window> layer = augmentation.layer(habitat);
            for (int copy = 0; copy < augmentation.extra()[session]; copy++) {
                for (Augmentation.Window window : layer) {
                    all.add(new Member(session, survey.unseen(session), window, 0));
                }
            }
        }
        members = all.toArray(Member[]::new);
        present = new int[augmentation.extra().length];
        capacity = new double[present.length];
        for (int i = 0; i < members.length; i++) {
            if (saved.length > 0) {
                move(members[i], (int) saved[SAVED * i], saved[SAVED * i + 1], saved[SAVED * i + 2]);
            }
            present[members[i].session] += members[i].history >= 0 ? 1 : 0;
            capacity[members[i].session] += members[i].window.habitat();
        }
        centre = new SingleCentre(survey);
        probability = new HistoryProbability(survey);
        current = new State();
        proposed = new State();
    }

    private void move(Member member, int history, double x, double y) {
        member.history = history;
        member.x = x;
        member.y = y;
        member.position = model.data().habitat(member.session).at(x, y);
    }

    @Override
    public double[] save() {
        return Arrays.stream(members)
                .flatMapToDouble(member -> DoubleStream.of(member.history, member.x, member.y))
                .toArray();
    }

    @Override
    public double propose(double[] values) {
        survey.detection().evaluate(values, proposed.predictors);
        proposed.radius = survey.detection().radius(proposed.predictors);
        survey.shares().evaluate(values, proposed.shares);
        for (int session = 0; session < present.length; session++) {
            proposed.expected[session] = model.density.evaluate(session, values, proposed.densities[session]);
        }
        for (int i = 0; i < members.length; i++) {
            Member member = members[i];
            proposed.logProbabilities[i] =
                    member.history < 0 ? 0 : logProbability(member, member.history, member.x, member.y, proposed);
        }
        return logDensity(proposed);
    }

    @Override
    public void accept() {
        State old = current;
        current = proposed;
        proposed = old;
    }

    @Override
    public double refresh(RandomStream random) {
        for (int i = 0; i < members.length; i++) {
            if (members[i].captures > 0) {
                moveDetected(i, random);
            } else if (members[i].history < 0) {
                enter(i, random);
            } else if (random.accepts(
                    -logOdds(members[i], members[i].history, members[i].position, 1) - current.logProbabilities[i])) {
                members[i].history = -1;
                present[members[i].session]--;
            }
        }
        return logDensity(current);
    }

    @Override
    public void derive(double[] values) {
        for (int session = 0; session < present.length; session++) {
            model.setAbundance(values, session, present[session], current.expected[session]);
        }
    }

    /** Moves a detected animal's centre, and its class if that is unknown. */
    private void moveDetected(int i, RandomStream random) {
        Member member = members[i];
        double step = WALK_STEP * model.data().pilotSigma() / Math.sqrt(member.captures);
        double x = member.x + step * random.normal();
        double y = member.y + step * random.normal();
        int history = member.histories.length > 1 && random.uniform() < 0.5
                ? (int) random.below(member.histories.length)
                : member.history;
        Habitat habitat = model.data().habitat(member.session);
        int position = habitat.at(x, y);
        double reach = augmentation.windowed() ? augmentation.centreWindow() / 2 : Double.POSITIVE_INFINITY;
        if (position < 0 || Math.abs(x - member.window.x()) > reach || Math.abs(y - member.window.y()) > reach) {
            return;
        }
        double logProbability = logProbability(member, history, x, y, current);
        double prior = intensity(member, history, position, current)
                * habitat.cover()[position]
                / (intensity(member, member.history, member.position, current) * habitat.cover()[member.position]);
        if (random.accepts(logProbability - current.logProbabilities[i] + Elementary.log(prior))) {
            move(member, history, x, y);
            current.logProbabilities[i] = logProbability;
        }
    }

    /** Proposes that an absent animal enter, anywhere in the habitat or its window. */
    private void enter(int i, RandomStream random) {
        Member member = members[i];
        int history = (int) random.below(member.histories.length);
        HabitatSampler sampler = samplers[member.session];
        int position = augmentation.windowed()
                ? sampler.draw(member.window.x(), member.window.y(), augmentation.centreWindow(), random, point)
                : sampler.draw(random, point);
        double margin = logOdds(member, history, position, 0) - Elementary.log(random.uniform());
        if (margin > 0) {
            double logProbability = logProbability(member, history, point[0], point[1], current);
            if (margin + logProbability > 0) {
                move(member, history, point[0], point[1]);
                current.logProbabilities[i] = logProbability;
                present[member.session]++;
            }
        }
    }

    /** The prior odds of an animal's presence at a place, over the density of proposing it. {@code own} is 1 if it is present. */
    private double logOdds(Member member, int history, int position, int own) {
        double logOdds = Elementary.log(member.histories.length * intensity(member, history, position, current));
        if (augmentation.windowed()) {
            double logAbsent = logAbsent(member, current);
            return logOdds + Elementary.log(-StrictMath.expm1(logAbsent)) - logAbsent;
        }
        return logOdds
                + Elementary.log(areas[member.session] / (capacity[member.session] - present[member.session] + own));
    }

    private double intensity(Member member, int history, int position, State state) {
        double share = state.shares[member.histories[history].animalClass()];
        return augmentation.windowed()
                ? share
                : share * state.densities[member.session][model.density.kinds(member.session)[position]];
    }

    private double logAbsent(Member member, State state) {
        return member.window.habitat()
                * Elementary.log(Math.max(1e-9, 1 - state.expected[member.session] / capacity[member.session]));
    }

    private double logProbability(Member member, int history, double x, double y, State state) {
        centre.moveTo(x, y, state.predictors, state.radius);
        if (augmentation.windowed()) {
            double halfWidth = augmentation.detectorWindow() / 2;
            centre.keepWithin(member.window.x(), member.window.y(), halfWidth, member.histories[history]);
        }
        probability.logProbability(member.histories[history], centre, state.predictors, result);
        return result[0];
    }

    /** The joint log density, without the terms that do not depend on the parameters. */
    private double logDensity(State state) {
        double sum = 0;
        for (int session = 0; session < present.length; session++) {
            sum -= augmentation.windowed()
                    ? WALL * Math.max(0, state.expected[session] / capacity[session] - 1)
                    : state.expected[session];
        }
        for (int i = 0; i < members.length; i++) {
            Member member = members[i];
            if (member.history >= 0) {
                sum += state.logProbabilities[i]
                        + Elementary.log(intensity(member, member.history, member.position, state));
            }
            if (augmentation.windowed()) {
                double logAbsent = logAbsent(member, state);
                sum += member.history < 0 ? logAbsent : Elementary.log(1 - Elementary.exp(logAbsent));
            }
        }
        return sum;
    }
}
