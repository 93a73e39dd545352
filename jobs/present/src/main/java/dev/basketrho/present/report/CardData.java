package dev.basketrho.present.report;

import static dev.basketrho.present.report.DataBlocks.amount;
import static dev.basketrho.present.report.DataBlocks.tuple;
import static dev.basketrho.present.text.NumberText.round;
import static dev.basketrho.result.ResultProduct.Status.ANALYSED;

import dev.basketrho.core.catalog.Availability;
import dev.basketrho.core.feed.FeedKind;
import dev.basketrho.core.feed.PairRelation;
import dev.basketrho.core.feed.Transfers;
import dev.basketrho.core.price.Effect;
import dev.basketrho.core.price.ProductDemand;
import dev.basketrho.core.rho.Neighbour;
import dev.basketrho.decide.finding.CardLimits;
import dev.basketrho.decide.promote.Promotion;
import dev.basketrho.decide.promote.StandardDiscount;
import dev.basketrho.decide.range.RangeProduct;
import dev.basketrho.decide.review.ShopReview;
import dev.basketrho.present.text.PriceSupport;
import dev.basketrho.result.PriceRegression;
import dev.basketrho.result.Result;
import dev.basketrho.result.ResultLists;
import dev.basketrho.result.ResultProduct;
import dev.basketrho.result.RetainedShare;
import dev.basketrho.result.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The data of the products' cards. Figures are rounded and long lists are cut, to keep the page small. */
final class CardData {
    private static final int MOST_MATCHES = 20;
    private static final int MATCHES_IN_ALL = 120_000;
    private static final List<PairRelation> RELATIONS =
            List.of(PairRelation.UNCLEAR, PairRelation.SUBSTITUTE, PairRelation.COMPLEMENT);

    private record NotOffered(String reason, boolean hasStoppedSelling) {}

    private final ShopReview review;
    private final Result result;
    private final ProductNumbers numbers;
    private final RetainedShare retained;
    private final Map<String, PriceRegression> regressions;
    private final Study study;
    private final Set<String> membersOfVirtuals;
    private final int mostMatches;

    CardData(ShopReview review, ProductNumbers numbers) {
        this.review = review;
        this.numbers = numbers;
        result = review.result();
        retained = result.summary().orElseThrow().retained();
        study = result.study().orElseThrow();
        membersOfVirtuals = study.virtuals().stream()
                .flatMap(virtual -> virtual.members().stream())
                .collect(Collectors.toSet());
        regressions = study.regressions().stream().collect(Collectors.toMap(PriceRegression::product, fit -> fit));
        mostMatches = Math.max(
                3,
                Math.min(
                        MOST_MATCHES,
                        MATCHES_IN_ALL / Math.max(1, result.products(ANALYSED).size())));
    }

    Object of(ResultProduct product) {
        String id = product.id();
        RangeProduct sold = review.range().product(id);
        Availability availability = result.availabilityOf(id);
        ResultLists lists = result.listsOf(id);
        Optional<Promotion> promotion = review.discount().flatMap(all -> all.of(id));
        boolean hasLists = !lists.closest().isEmpty();
        return tuple(
                statusOf(product),
                tuple(amount(sold.units()), amount(sold.units() * sold.price())),
                availability.isOffered()
                        ? null
                        : new NotOffered(availability.inWords(), availability.equals(Availability.STOPPED_SELLING)),
                product.status() == ResultProduct.Status.RARE ? null : transfers(id),
                promotion.map(this::promotion).orElse(null),
                paperElasticities(id, promotion.map(Promotion::demand)),
                hasLists ? recommendations(lists) : null,
                hasLists
                        ? lists.closest().stream()
                                .limit(mostMatches)
                                .map(other -> match(lists, other))
                                .toList()
                        : null);
    }

    /** Tells apart the reasons why a product that sold often enough has no rho. */
    private String statusOf(ResultProduct product) {
        if (product.status() == ResultProduct.Status.WITHOUT_RHO) {
            if (membersOfVirtuals.contains(product.id())) {
                return "in_virtual";
            }
            if (!study.covers(product)) {
                return "outside_category";
            }
        }
        return product.status().name().toLowerCase(Locale.ROOT);
    }

    /** The share of its units that stays, and then the first destinations with their shares. */
    private @Nullable Object transfers(String product) {
        Transfers transfers = result.range().transfersOf(product);
        List<Object> figures = new ArrayList<>(List.of(round(retained.atCloseness(transfers.closeness()))));
        retained.ofUnits(transfers).stream()
                .limit(CardLimits.DESTINATIONS)
                .forEach(to -> figures.add(tuple(numbers.of(to.id()), round(to.share()))));
        return figures.size() > 1 ? figures : null;
    }

    /** The product's figures at 10% off, and the other products that clearly respond to that. */
    private Object promotion(Promotion promotion) {
        int reason = PriceSupport.REASONS.indexOf(PriceSupport.reason(promotion.demand()));
        if (!PriceSupport.isClear(promotion.demand())) {
            return tuple(reason, amount(promotion.own().units()));
        }
        Effect own = promotion.demand().own();
        return tuple(
                reason,
                amount(promotion.own().units()),
                tuple(
                        amounts(
                                promotion.own().unitsAfter(),
                                promotion.forecast().low(),
                                promotion.forecast().high()),
                        amounts(own.elasticity(), own.low(), own.high()),
                        amounts(promotion.shelf().revenue().change(), StandardDiscount.marginChange(promotion)),
                        promotion.others().stream()
                                .filter(Promotion.Other::isClear)
                                .limit(CardLimits.RESPONSES)
                                .map(other -> tuple(
                                        numbers.of(other.id()),
                                        amount(other.change().gain()),
                                        amount(other.change().sales().revenue().change())))
                                .toList()));
    }

    private static Object amounts(double... figures) {
        return Arrays.stream(figures).mapToObj(DataBlocks::amount).toArray();
    }

    /** The regression finds effects in any data, so a card leaves out those that the demand model does not support. */
    private @Nullable Object paperElasticities(String product, Optional<ProductDemand> demand) {
        PriceRegression fit = regressions.get(product);
        if (fit == null
                || (review.discount().isPresent()
                        && demand.filter(PriceSupport::isClear).isEmpty())) {
            return null;
        }
        return tuple(
                fit.isOwnMeasured() ? amount(fit.own()) : null,
                fit.days(),
                fit.converged(),
                fit.crossEffects()
                        .filter(effect -> !effect.isThin()
                                && Math.abs(effect.elasticity()) >= 0.005
                                && demand.isPresent()
                                && PriceSupport.confirms(demand.get(), effect))
                        .sorted(Comparator.comparingDouble(effect -> -Math.abs(effect.elasticity())))
                        .limit(CardLimits.RESPONSES)
                        .map(effect -> tuple(numbers.of(effect.priceOf()), amount(effect.elasticity())))
                        .toList(),
                fit.priceVaries());
    }

    private Object recommendations(ResultLists lists) {
        return FeedKind.ALL.stream()
                .map(kind -> lists.recommendations().get(kind).stream()
                        .limit(CardLimits.ENTRIES)
                        .map(entry ->
                                List.of(numbers.of(entry.id()), entry.basis().code()))
                        .toList())
                .toList();
    }

    private Object match(ResultLists lists, Neighbour other) {
        return Stream.<Number>concat(
                        Stream.of(
                                numbers.of(other.id()),
                                Math.round(100 * other.rho()),
                                other.basketsBoth(),
                                RELATIONS.indexOf(other.relation())),
                        lists.companionsWith(other).stream().map(companion -> numbers.of(companion.id())))
                .toList();
    }
}
