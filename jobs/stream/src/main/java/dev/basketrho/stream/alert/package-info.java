/**
 * The operators that raise alerts. The statistics are in {@code core.change}; these keep its state and pass its data on.
 *
 * <p>Baskets go to {@code ChangeOperator}, one task, which holds them until a check is due, updates the shop's history
 * and broadcasts the new baskets. Each parallel {@code DetectionOperator} stores and tests its own products. {@code
 * AttributionOperator}, one task, reduces all candidates to a {@code Finding} for each new cause. Separately, {@code
 * RuleOperator} makes a finding when a pair's rho crosses a user's threshold. {@code AlertOperator} adds the products'
 * names, writes the text ({@code ChangeMessage}) and emits the alert. It also keeps the alert for the HTML report, and can
 * post it to Prometheus's Alertmanager once a Flink checkpoint holds it ({@code AlertmanagerClient}).
 */
@NullMarked
package dev.basketrho.stream.alert;

import org.jspecify.annotations.NullMarked;
