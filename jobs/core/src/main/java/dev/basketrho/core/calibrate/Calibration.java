package dev.basketrho.core.calibrate;

import dev.basketrho.core.Internal;
import dev.basketrho.core.feed.Recommendation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.rank.selection.Candidates.Candidate;
import dev.basketrho.core.rank.selection.ModelInput;
import dev.basketrho.core.rank.selection.SubstituteModel;
import dev.basketrho.core.rank.selection.SubstituteModel.Weight;
import dev.basketrho.core.rank.selection.SubstituteSelector;
import dev.basketrho.core.stats.ConditionalLogit;
import dev.basketrho.core.stats.ConditionalLogit.Choice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits the {@link SubstituteModel} to trials, and scores a model on a trial. */
@Internal
public final class Calibration {
    /** A switch is foreseen if it goes to one of this many first entries. */
    public static final int FIRST_ENTRIES = 3;

    /** Only the most similar candidates can become substitutes, so the kind is fitted on this many of them. */
    private static final int CANDIDATES_FITTED = 10;

    /** Every trial weighs the same, unless it has fewer products than this. */
    private static final double PRODUCTS_FOR_FULL_WEIGHT = 1000;

    private static final double RIDGE = 3e-5;

    /**
     * How a model did in one trial. A figure that the trial cannot give is NaN.
     *
     * @param withSubstitute the fraction of the products that get a substitute
     * @param firstRight the fraction of those whose first substitute has their label
     * @param bySubstitutes the fraction of the switches that went to one of the first substitutes
     * @param byTransfers the same for the first destinations of the transfers
     */
    public record Score(double withSubstitute, double firstRight, double bySubstitutes, double byTransfers) {}

    private Calibration() {}

    /** Fits both sums. A sum for which there is no trial keeps its built-in weights. */
    public static SubstituteModel fit(List<Trial> trials) {
        List<Weight> kind = SubstituteModel.BUILT_IN.kind();
        List<Weight> choice = SubstituteModel.BUILT_IN.choice();
        List<Choice> labelled = new ArrayList<>();
        List<Choice> switches = new ArrayList<>();
        for (Trial trial : trials) {
            double weight = Math.min(1, trial.questions().size() / PRODUCTS_FOR_FULL_WEIGHT)
                    / trial.questions().stream()
                            .mapToDouble(Trial.Question::total)
                            .sum();
            for (Trial.Question question : trial.questions()) {
                if (trial.view() == Trial.View.SWITCHES) {
                    switches.add(amongShelf(question, choice, weight));
                } else {
                    labelled.addAll(yesOrNo(question, kind, weight));
                }
            }
        }
        return new SubstituteModel(refit(kind, labelled), refit(choice, switches));
    }

    private static List<Choice> yesOrNo(Trial.Question question, List<Weight> terms, double weight) {
        List<Candidate> all = question.candidates().all();
        return IntStream.range(0, all.size())
                .filter(rank ->
                        rank < CANDIDATES_FITTED || all.get(rank).inputs().get(ModelInput.AVOIDED) > 0)
                .mapToObj(all::get)
                .map(candidate -> {
                    double right =
                            question.credit().applyAsDouble(candidate.pair().id());
                    return new Choice(
                            new double[][] {inputsOf(candidate, terms), new double[terms.size()]},
                            new double[] {weight * right, weight * (1 - right)});
                })
                .toList();
    }

    private static Choice amongShelf(Trial.Question question, List<Weight> terms, double weight) {
        List<Candidate> shelf = question.candidates().all().stream()
                .filter(candidate -> candidate.pair().isOnSameShelf())
                .toList();
        return new Choice(
                shelf.stream().map(candidate -> inputsOf(candidate, terms)).toArray(double[][]::new),
                shelf.stream()
                        .mapToDouble(candidate -> weight
                                * question.credit()
                                        .applyAsDouble(candidate.pair().id()))
                        .toArray());
    }

    private static double[] inputsOf(Candidate candidate, List<Weight> terms) {
        return terms.stream()
                .mapToDouble(term -> candidate.inputs().get(term.input()))
                .toArray();
    }

    private static List<Weight> refit(List<Weight> terms, List<Choice> choices) {
        if (choices.stream()
                .flatMapToDouble(choice -> Arrays.stream(choice.chosen()))
                .allMatch(times -> times == 0)) {
            return terms;
        }
        double[] fitted = ConditionalLogit.fit(choices, terms.size(), RIDGE);
        return IntStream.range(0, fitted.length)
                .mapToObj(at -> new Weight(terms.get(at).input(), fitted[at]))
                .toList();
    }

    public static Score score(SubstituteModel model, Trial trial) {
        double total = 0;
        double offered = 0;
        double bySubstitutes = 0;
        double byTransfers = 0;
        boolean bySwitches = trial.view() == Trial.View.SWITCHES;
        for (Trial.Question question : trial.questions()) {
            SubstituteSelector selector = new SubstituteSelector(model, question.candidates());
            List<Recommendation> substitutes = selector.substitutes();
            total += question.total();
            offered += substitutes.isEmpty() ? 0 : 1;
            bySubstitutes += substitutes.stream()
                    .limit(bySwitches ? FIRST_ENTRIES : 1)
                    .map(Recommendation::id)
                    .mapToDouble(question.credit())
                    .sum();
            byTransfers += selector.transfers(FIRST_ENTRIES).destinations().stream()
                    .map(Transfers.Destination::id)
                    .mapToDouble(question.credit())
                    .sum();
        }
        double withSubstitute = offered / trial.questions().size();
        return bySwitches
                ? new Score(withSubstitute, Double.NaN, bySubstitutes / total, byTransfers / total)
                : new Score(withSubstitute, bySubstitutes / offered, Double.NaN, Double.NaN);
    }
}
