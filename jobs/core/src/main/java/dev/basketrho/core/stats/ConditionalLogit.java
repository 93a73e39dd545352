package dev.basketrho.core.stats;

import dev.basketrho.core.Internal;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * Fits a model in which each alternative is chosen with a probability proportional to {@code exp(weights . inputs)}. A logistic
 * regression is the case of two alternatives, of which one has only zeros as inputs. The fit maximises the mean log likelihood
 * less a ridge penalty, by Newton's method.
 */
@Internal
public final class ConditionalLogit {
    private static final int MAX_STEPS = 100;
    private static final double TOLERANCE = 1e-7;

    /** A longer step could overshoot, where the probabilities are still far from the data. */
    private static final double MAX_STEP = 1;

    /** Some alternatives, with the inputs of each and the weight of the times that it was chosen. */
    @SuppressWarnings("ArrayRecordComponent") // A choice is never compared.
    public record Choice(double[][] inputs, double[] chosen) {}

    private ConditionalLogit() {}

    /** The penalty is {@code ridge / 2} times the sum of the squared weights, so an input that never varies gets the weight 0. */
    public static double[] fit(List<Choice> choices, int inputs, double ridge) {
        double total = choices.stream()
                .flatMapToDouble(choice -> Arrays.stream(choice.chosen))
                .sum();
        double[] weights = new double[inputs];
        double longest = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MAX_STEPS && longest > TOLERANCE; steps++) {
            double[] gradient = new double[inputs];
            double[][] curvature = new double[inputs][inputs];
            for (int input = 0; input < inputs; input++) {
                gradient[input] = -ridge * total * weights[input];
                curvature[input][input] = ridge * total;
            }
            choices.forEach(choice -> addDerivatives(choice, weights, gradient, curvature));
            double[] step = new CholeskyDecomposition(MatrixUtils.createRealMatrix(curvature), 1e-9, 0)
                    .getSolver()
                    .solve(MatrixUtils.createRealVector(gradient))
                    .toArray();
            longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
            for (int input = 0; input < inputs; input++) {
                weights[input] += step[input] / Math.max(1, longest / MAX_STEP);
            }
        }
        return weights;
    }

    private static void addDerivatives(Choice choice, double[] weights, double[] gradient, double[][] curvature) {
        double[] probabilities = probabilities(choice, weights);
        double times = Arrays.stream(choice.chosen).sum();
        double[] mean = new double[weights.length];
        for (int at = 0; at < probabilities.length; at++) {
            for (int input = 0; input < mean.length; input++) {
                mean[input] += probabilities[at] * choice.inputs[at][input];
            }
        }
        for (int at = 0; at < probabilities.length; at++) {
            double[] own = choice.inputs[at];
            for (int input = 0; input < mean.length; input++) {
                double deviation = own[input] - mean[input];
                gradient[input] += choice.chosen[at] * deviation;
                for (int other = 0; other < mean.length; other++) {
                    curvature[input][other] += times * probabilities[at] * (deviation * (own[other] - mean[other]));
                }
            }
        }
    }

    private static double[] probabilities(Choice choice, double[] weights) {
        double[] utilities = new double[choice.inputs.length];
        for (int at = 0; at < utilities.length; at++) {
            for (int input = 0; input < weights.length; input++) {
                utilities[at] += weights[input] * choice.inputs[at][input];
            }
        }
        double highest = Arrays.stream(utilities).max().orElse(0);
        double[] odds = Arrays.stream(utilities)
                .map(utility -> StrictMath.exp(utility - highest))
                .toArray();
        double sum = Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(own -> own / sum).toArray();
    }
}
