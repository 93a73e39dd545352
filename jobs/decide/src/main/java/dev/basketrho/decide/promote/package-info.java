/** Works out what a discount or a plan of prices would earn. {@code ModelledRange} joins the demand model to the products of a
 * result. {@code Promotions} forecasts one product's {@code Promotion}, {@code BreakEven} searches for the deepest discount that pays,
 * and {@code PlanForecast} forecasts each row of a plan. */
@NullMarked
package dev.basketrho.decide.promote;

import org.jspecify.annotations.NullMarked;
