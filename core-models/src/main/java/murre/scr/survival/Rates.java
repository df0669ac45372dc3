package murre.scr.survival;

import java.util.Arrays;
import murre.math.Elementary;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.scr.detection.PowerKernel;

/** The model's rows at some parameter values, and what follows from them for each kernel and each passage. */
final class Rates {
    final double[] parameters;
    final double[] predictors;

    /** By row, on the natural scale. */
    final double[] values;

    // By shape.
    final double[] sigma;
    final double[] precision;
    final double[] kappa;
    final double[] radius;
    final double[] information;

    // By passage. The slope is that of log survival by its predictor.
    final double[] distance;
    final double[] perSquaredDistance;
    final double[] shape;
    final double[] normaliser;
    final double[] normaliserSlope;
    final double[] survival;
    final double[] mortality;
    final double[] logSurvival;
    final double[] survivalSlope;

    private final SurvivalDesign design;
    private final Dispersal dispersal;

    Rates(SpatialSurvivalModel model) {
        design = model.design();
        dispersal = model.dispersal;
        parameters = new double[design.parameters().size()];
        predictors = new double[design.rows().size()];
        Arrays.fill(predictors, Double.NaN);
        values = new double[predictors.length];
        sigma = new double[design.shapes().size()];
        precision = new double[sigma.length];
        kappa = new double[sigma.length];
        radius = new double[sigma.length];
        information = new double[sigma.length];
        distance = new double[design.passages().size()];
        perSquaredDistance = new double[distance.length];
        shape = new double[distance.length];
        normaliser = new double[distance.length];
        normaliserSlope = new double[distance.length];
        survival = new double[distance.length];
        mortality = new double[distance.length];
        logSurvival = new double[distance.length];
        survivalSlope = new double[distance.length];
    }

    void evaluate(double[] at) {
        System.arraycopy(at, 0, parameters, 0, at.length);
        for (int row = 0; row < predictors.length; row++) {
            Quantity quantity = design.rows().get(row);
            predictors[row] = quantity.predictor(parameters);
            values[row] = quantity.link().inverse(predictors[row]);
        }
        for (int s = 0; s < sigma.length; s++) {
            SurvivalDesign.Shape rows = design.shapes().get(s);
            if (sigma[s] == values[rows.sigma()] && kappa[s] == values[rows.kappa()]) {
                continue;
            }
            sigma[s] = values[rows.sigma()];
            kappa[s] = values[rows.kappa()];
            radius[s] = sigma[s] * PowerKernel.reach(kappa[s]);
            precision[s] = 1 / (sigma[s] * sigma[s]);
            information[s] = PowerKernel.information(kappa[s]) * precision[s];
        }
        for (int p = 0; p < distance.length; p++) {
            SurvivalDesign.Passage passage = design.passages().get(p);
            distance[p] = passage.distance() < 0 ? 1 : values[passage.distance()];
            perSquaredDistance[p] = 1 / (distance[p] * distance[p]);
            double next = passage.shape() < 0 ? 1 : values[passage.shape()];
            if (next != shape[p]) {
                shape[p] = next;
                normaliser[p] = dispersal.normaliser(next);
                normaliserSlope[p] = dispersal.normaliserSlope(next);
            }
            double eta = predictors[passage.survival()];
            boolean logit = design.rows().get(passage.survival()).link() == Link.LOGIT;
            logSurvival[p] = -passage.interval() * (logit ? Elementary.softplus(-eta) : Elementary.exp(-eta));
            survival[p] = Elementary.exp(logSurvival[p]);
            mortality[p] = logSurvival[p] > -1e-8 ? -logSurvival[p] : 1 - survival[p];
            survivalSlope[p] = logit ? passage.interval() * Elementary.logistic(-eta) : -logSurvival[p];
        }
    }
}
