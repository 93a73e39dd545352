/**
 * The one model of what basketrho has learned about a shop. A {@link dev.basketrho.result.Result} holds the products,
 * their lists and the alerts, and whatever shows or serves them takes that model and starts no job. The package
 * {@code folder} writes and reads the tables of an analysis, and {@code source} follows a running job.
 */
@NullMarked
package dev.basketrho.result;

import org.jspecify.annotations.NullMarked;
